title: "Meter: Tasmota SML reader"
asks_for: [topic]
driver: mqtt
online: tele/{topic}/LWT
power: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.Power_curr}
power_l1: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.power_l1}
power_l2: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.power_l2}
power_l3: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.power_l3}
imported: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.Total_in, unit: kWh}
exported: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.Total_out, unit: kWh}
ask: {at: "cmnd/{topic}/Status", send: 10}
