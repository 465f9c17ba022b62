# It only reads. The token comes from Enphase's cloud, and lasts a year.
title: "Inverter: Enphase IQ Gateway"
asks_for: [host, token, certificate]
driver: http
https: yes
timeout: 10 s
poll_every: 5 s
# A meter that is not fitted is listed all the same, as inactive and with 0 W.
grid:
  power:
    at: &production /production.json?details=1
    path: consumption.[measurementType=net-consumption][activeCount=1].wNow
solar:
  power:
    at: *production
    path: production.[measurementType=production][activeCount=1].wNow | production.[type=inverters].wNow
battery:
  power: {at: /ivp/ensemble/power, path: "devices:.*.real_power_mw", unit: mW, scale: -1}
  charge: {at: /ivp/ensemble/secctrl, path: agg_soc}
sample:
  device:
    /production.json?details=1: >-
      {"production": [{"type": "inverters", "wNow": 4700},
      {"type": "eim", "measurementType": "production", "activeCount": 0, "wNow": 0}],
      "consumption": [{"measurementType": "net-consumption", "activeCount": 1, "wNow": -1200}]}
    /ivp/ensemble/power: '{"devices:": [{"real_power_mw": -1600000}, {"real_power_mw": -1400000}]}'
    /ivp/ensemble/secctrl: '{"agg_soc": 55}'
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
