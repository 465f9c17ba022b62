title: "Meter: DSMR-reader"
asks_for: []
driver: mqtt
topic: dsmr/json
power: {at: "{topic}", path: electricity_currently_delivered - electricity_currently_returned, unit: kW}
power_l1: {at: "{topic}", path: phase_currently_delivered_l1 - phase_currently_returned_l1, unit: kW}
power_l2: {at: "{topic}", path: phase_currently_delivered_l2 - phase_currently_returned_l2, unit: kW}
power_l3: {at: "{topic}", path: phase_currently_delivered_l3 - phase_currently_returned_l3, unit: kW}
imported: {at: "{topic}", path: electricity_delivered_1 + electricity_delivered_2, unit: kWh}
exported: {at: "{topic}", path: electricity_returned_1 + electricity_returned_2, unit: kWh}
