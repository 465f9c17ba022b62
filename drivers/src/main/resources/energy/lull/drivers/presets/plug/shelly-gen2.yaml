title: "Plug: Shelly Plus, Pro or later"
asks_for: [host]
driver: http
channel: 0
state: {at: /rpc/Shelly.GetStatus, path: "switch:{channel}.output"}
power: {at: /rpc/Shelly.GetStatus, path: "switch:{channel}.apower"}
imported: {at: /rpc/Shelly.GetStatus, path: "switch:{channel}.aenergy.total", unit: Wh}
switch_on: /rpc/Switch.Set?id={channel}&on=true
switch_off: /rpc/Switch.Set?id={channel}&on=false
timed_on: /rpc/Switch.Set?id={channel}&on=true&toggle_after={seconds}
timed_off: /rpc/Switch.Set?id={channel}&on=false&toggle_after={seconds}
