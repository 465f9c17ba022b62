title: "Meter: Shelly EM"
asks_for: [host]
driver: http
channel: 0
power: {at: /status, path: "emeters.{channel}.power"}
imported: {at: /status, path: "emeters.{channel}.total", unit: Wh}
exported: {at: /status, path: "emeters.{channel}.total_returned", unit: Wh}
