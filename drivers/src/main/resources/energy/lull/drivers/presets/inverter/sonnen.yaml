# Turn its JSON API on, for control also for writing, and give the token that it shows.
title: "Inverter: sonnenBatterie"
asks_for: [host, token]
driver: http
token_header: Auth-Token
poll_every: 2 s
grid:
  power: {at: &status /api/v2/status, path: GridFeedIn_W, scale: -1}
solar:
  power: {at: *status, path: Production_W}
battery:
  power: {at: *status, path: Pac_total_W, scale: -1}
  charge: {at: *status, path: USOC}
  modes:
    hold_stops_charging: yes
    repeat_every: 1 min
    hold:
      - &manual
        at: /api/v2/configurations
        method: PUT
        send: &mode '{"EM_OperatingMode":"{value}"}'
        value: 1
        read: &shown {at: *status, path: OperatingMode}
      - &idle {at: "/api/v2/setpoint/discharge/{value}", method: POST, value: 0, volatile: yes}
      - {at: "/api/v2/setpoint/charge/{value}", method: POST, value: 0, volatile: yes}
    charge:
      - *manual
      - *idle
      - {at: "/api/v2/setpoint/charge/{value}", method: POST, value: watts, volatile: yes}
    normal: {at: /api/v2/configurations, method: PUT, send: *mode, value: found, read: *shown}
sample:
  device:
    /api/v2/status: '{"GridFeedIn_W": 1200, "Production_W": 4700, "Pac_total_W": -3000, "USOC": 55, "OperatingMode": "2"}'
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
