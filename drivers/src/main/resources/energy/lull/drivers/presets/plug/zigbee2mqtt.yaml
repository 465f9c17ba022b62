title: "Plug: Zigbee2MQTT"
asks_for: [topic]
driver: mqtt
base_topic: zigbee2mqtt
poll_every: 10 s
online:
  - {at: "{base_topic}/{topic}/availability", path: state}
  - "{base_topic}/{topic}/availability"
state: {at: "{base_topic}/{topic}", path: state}
power: {at: "{base_topic}/{topic}", path: power}
imported: {at: "{base_topic}/{topic}", path: energy, unit: kWh}
ask: {at: "{base_topic}/{topic}/get", send: '{"state":""}'}
switch_on: {at: "{base_topic}/{topic}/set", send: '{"state":"ON"}'}
switch_off: {at: "{base_topic}/{topic}/set", send: '{"state":"OFF"}'}
