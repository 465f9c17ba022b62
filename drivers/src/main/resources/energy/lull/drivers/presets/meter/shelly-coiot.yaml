title: "Meter: Shelly over CoIoT"
asks_for: [host]
driver: coap
coiot: yes
power: {at: /cit/s, path: "G.[1=4101].2", invalid: -1}
imported: {at: /cit/s, path: "G.[1=4103].2", unit: Wmin, invalid: -1}
