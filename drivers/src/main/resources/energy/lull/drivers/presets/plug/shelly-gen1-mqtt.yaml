title: "Plug: Shelly, first generation, over MQTT"
asks_for: [topic]
driver: mqtt
channel: 0
online: shellies/{topic}/online
state: {at: "shellies/{topic}/relay/{channel}", on: "on", off: "off, overpower"}
power: shellies/{topic}/relay/{channel}/power
imported: {at: "shellies/{topic}/relay/{channel}/energy", unit: Wmin}
ask: {at: "shellies/{topic}/command", send: update}
switch_on: {at: "shellies/{topic}/relay/{channel}/command", send: "on"}
switch_off: {at: "shellies/{topic}/relay/{channel}/command", send: "off"}
