zone: Europe/Berlin
prices: {price: 30 ct/kWh}
solar: 12 kWp
feed_in_limit: 7 kW
curtail: yes
forecast:
  latitude: 48.2
  longitude: 16.4
  roofs:
    - {power: 8 kWp, facing: east, tilt: 35}
    - {power: 4 kWp, facing: west}
presets:
  my sungrow: {like: sungrow, writes_per_day: 12, title: My Sungrow, asks_for: [host], sample: none}
inverter:
  - {name: house, preset: my sungrow, host: 192.168.1.50, control: yes, port: 502, pause: 50 ms, pause_after_connecting: 1 s, single_reads: yes, grid: {unit_id: 2}}
  - {name: barn, preset: deye, host: 192.168.1.51, rtu: yes, battery: {control: yes}, solar: {control: no}}
solar_meter:
  - {driver: p1, serial: /dev/ttyUSB0, baud: 115200, framing: 8N1}
  - {preset: powerwall, host: 192.168.1.52, email: someone@example.org, password: change-me, login_at: /api/login/Basic, https: yes}
  - {preset: enphase, host: 192.168.1.53, token: abc, token_header: Authorization, headers: [{name: X-Key, secret: abc}]}
  - driver: modbus
    host: 192.168.1.54
    power: 103:W or 0
    export_limit:
      limits_output: yes
      max_power: 121:WMax
      in_force: 123:WMaxLim_Ena
      limit: {at: "123:WMaxLimPct", value: percent}
      normal: {at: "123:WMaxLimPct", value: found}
appliances:
  House battery: {device: house, inverter_power: 10 kW, may_sell: no, may_charge_from_grid: no}
  Barn battery: {device: barn}
  Cellar battery:
    device:
      driver: modbus
      serial: /dev/ttyUSB1
      power: input 10 int32
      charge: input 12
      modes:
        max_power: holding 1
        voltage: holding 2
        power_step: 10
        lease: 2 h
        repeat_every: 90 min
        lapses: [charge]
        pause_between: 70 s
        hold_stops_charging: yes
        set_up: {at: holding 3, value: 4, then_wait: 1 s}
        hold: {at: holding 4, value: charge, scale: 10, at_least: 200, read: holding 14}
        no_charge: {at: holding 5, value: 0}
        charge: {at: holding 6, value: amperes, repeat: yes}
        discharge: {at: holding 7, value: watts, volatile: yes, write_only: yes}
        normal: {at: holding 4, value_from: holding 8}
