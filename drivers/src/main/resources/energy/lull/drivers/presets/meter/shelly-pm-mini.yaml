# What it counts as returned is in its total too.
title: "Meter: Shelly PM Mini"
asks_for: [host]
driver: http
power: {at: /rpc/Shelly.GetStatus, path: "pm1:0.apower"}
imported: {at: /rpc/Shelly.GetStatus, path: "pm1:0.aenergy.total - pm1:0.ret_aenergy.total | pm1:0.aenergy.total", unit: Wh}
exported: {at: /rpc/Shelly.GetStatus, path: "pm1:0.ret_aenergy.total", unit: Wh}
sample:
  device:
    /rpc/Shelly.GetStatus: '{"pm1:0": {"apower": -310, "aenergy": {"total": 9100}, "ret_aenergy": {"total": 9000}}}'
  reads:
    solar: {power: -310, imported: 0.1, exported: 9}
