# It counts each phase by itself, unlike the utility's meter, so its counters are left out.
title: "Meter: Shelly 3EM"
asks_for: [host]
driver: http
power_l1: {at: /status, path: emeters.0.power}
power_l2: {at: /status, path: emeters.1.power}
power_l3: {at: /status, path: emeters.2.power}
current_l1: {at: /status, path: emeters.0.current}
current_l2: {at: /status, path: emeters.1.current}
current_l3: {at: /status, path: emeters.2.current}
