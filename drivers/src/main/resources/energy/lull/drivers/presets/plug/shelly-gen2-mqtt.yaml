title: "Plug: Shelly Plus or Pro, over MQTT"
asks_for: [topic]
driver: mqtt
channel: 0
online: "{topic}/online"
state:
  - {at: "lull/{topic}/rpc", path: "result.switch:{channel}.output"}
  - {at: "{topic}/events/rpc", path: "params.switch:{channel}.output"}
power:
  - {at: "lull/{topic}/rpc", path: "result.switch:{channel}.apower"}
  - {at: "{topic}/events/rpc", path: "params.switch:{channel}.apower"}
imported: {at: "lull/{topic}/rpc", path: "result.switch:{channel}.aenergy.total", unit: Wh}
ask:
  at: "{topic}/rpc"
  send: '{"id":1,"src":"lull/{topic}","method":"Shelly.GetStatus"}'
switch_on:
  at: "{topic}/rpc"
  send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":true}}'
switch_off:
  at: "{topic}/rpc"
  send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":false}}'
timed_on:
  at: "{topic}/rpc"
  send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":true,"toggle_after":{seconds}}}'
timed_off:
  at: "{topic}/rpc"
  send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":false,"toggle_after":{seconds}}}'
