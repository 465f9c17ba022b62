# It only reads, and a Powerwall 3 does not answer this way. After jrester's tesla_powerwall.
title: "Inverter: Tesla Powerwall 2"
asks_for: [host, email, password, certificate]
driver: http
https: yes
user: customer
login_at: /api/login/Basic
poll_every: 4 s
grid:
  power: {at: &meters /api/meters/aggregates, path: site.instant_power}
  imported: {at: *meters, path: site.energy_imported, unit: Wh}
  exported: {at: *meters, path: site.energy_exported, unit: Wh}
solar:
  power: {at: *meters, path: solar.instant_power}
battery:
  power: {at: *meters, path: battery.instant_power, scale: -1}
  charge: {at: /api/system_status/soe, path: percentage}
sample:
  device:
    /api/meters/aggregates: >-
      {"site": {"instant_power": -1200, "energy_imported": 2500, "energy_exported": 700},
      "solar": {"instant_power": 4700}, "battery": {"instant_power": -3000}}
    /api/system_status/soe: '{"percentage": 55}'
  reads:
    grid: {power: -1200, imported: 2.5, exported: 0.7}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
