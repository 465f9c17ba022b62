# One that runs on a battery cannot be asked, and may report only once an hour.
asks_for: [topic]
driver: mqtt
base_topic: zigbee2mqtt
expires_after: 90 min
online:
  - {at: "{base_topic}/{topic}/availability", path: state}
  - "{base_topic}/{topic}/availability"
temperature: {at: "{base_topic}/{topic}", path: temperature}
