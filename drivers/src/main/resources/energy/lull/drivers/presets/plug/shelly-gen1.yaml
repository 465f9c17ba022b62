title: "Plug: Shelly, first generation"
asks_for: [host]
driver: http
channel: 0
state: {at: /status, path: "relays.{channel}.ison"}
power: {at: /status, path: "meters.{channel}.power"}
imported: {at: /status, path: "meters.{channel}.total", unit: Wmin}
switch_on: /relay/{channel}?turn=on
switch_off: /relay/{channel}?turn=off
timed_on: /relay/{channel}?turn=on&timer={seconds}
timed_off: /relay/{channel}?turn=off&timer={seconds}
