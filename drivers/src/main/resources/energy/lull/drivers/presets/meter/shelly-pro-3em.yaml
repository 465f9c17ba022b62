# It counts each phase by itself, unlike the utility's meter, so its counters are left out.
title: "Meter: Shelly Pro 3EM"
asks_for: [host]
driver: http
power: {at: /rpc/Shelly.GetStatus, path: "em:0.total_act_power"}
power_l1: {at: /rpc/Shelly.GetStatus, path: "em:0.a_act_power"}
power_l2: {at: /rpc/Shelly.GetStatus, path: "em:0.b_act_power"}
power_l3: {at: /rpc/Shelly.GetStatus, path: "em:0.c_act_power"}
current_l1: {at: /rpc/Shelly.GetStatus, path: "em:0.a_current"}
current_l2: {at: /rpc/Shelly.GetStatus, path: "em:0.b_current"}
current_l3: {at: /rpc/Shelly.GetStatus, path: "em:0.c_current"}
