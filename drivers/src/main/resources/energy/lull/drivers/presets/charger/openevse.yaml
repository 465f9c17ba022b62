# Lull holds a claim, which the charger's own button outranks. A claim is replaced whole, and lost
# when the charger restarts; without one, the set point is what the charger offers the car.
title: "Charger: OpenEVSE"
asks_for: [host]
driver: http
client: 19541
state: {at: /status, path: state, on: "1, 2, 3", off: "254, 255"}
set_point:
  - {at: /claims, path: "[client={client}].max_current", unit: A}
  - {at: /status, path: pilot, unit: A}
power: {at: /status, path: power}
current_l1: {at: /status, path: amp, unit: mA}
imported: {at: /status, path: total_energy, unit: kWh}
contact: {at: /status, path: vehicle}
switch_on: &claim {at: "/claims/{client}", send: '{"state":"active","max_current":{value},"auto_release":false}'}
set_power: *claim
switch_off: {at: "/claims/{client}", send: '{"state":"disabled","auto_release":false}'}
forced: {at: /claims, path: "[client={client}].state", on: "active, disabled"}
release: {at: "/claims/{client}", method: DELETE}
