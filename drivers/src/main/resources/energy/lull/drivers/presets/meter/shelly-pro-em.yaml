title: "Meter: Shelly Pro EM"
asks_for: [host, channel]
driver: http
channel: 0
power: {at: /rpc/Shelly.GetStatus, path: "em1:{channel}.act_power"}
imported: {at: /rpc/Shelly.GetStatus, path: "em1data:{channel}.total_act_energy", unit: Wh}
exported: {at: /rpc/Shelly.GetStatus, path: "em1data:{channel}.total_act_ret_energy", unit: Wh}
sample:
  device:
    /rpc/Shelly.GetStatus: '{"em1:0": {"act_power": -412.5}, "em1data:0": {"total_act_energy": 2500, "total_act_ret_energy": 700}}'
  reads:
    grid: {power: -412.5, imported: 2.5, exported: 0.7}
