# With the configs beside this folder and in it, every key of 0.1.0. Nothing opens these addresses.
zone: Europe/Vienna
prices:
  price:
    - price: 30 ct/kWh
    - {price: 18 ct/kWh, hours: 22:00-06:00}
  changes:
    - {from: 2027-01-01, price: 31 ct/kWh}
meter:
  driver: modbus
  host: 192.0.2.1
  unit_id: 3
  timeout: 2 s
  poll_every: 2 s
  expires_after: 1 min
  power: {at: input 0 int32, unit: W, scale: -1, invalid: 2147483647}
  power_l1: input 2 int32
  power_l2: input 4 int32
  power_l3: input 6 int32
  current_l1: {at: input 8, unit: mA}
  current_l2: {at: input 9, unit: mA}
  current_l3: {at: input 10, unit: mA}
  imported: {at: input 12 uint32, unit: Wh}
  exported: {at: input 14 uint32, unit: Wh}
outdoor_sensor: {driver: ds18b20, id: 28-000000000001, folder: /sys/bus/w1/devices}
forecast:
  latitude: 48.2
  longitude: 16.4
  url: https://weather.example.org
mqtt: {broker: "mqtts://192.0.2.2", user: lull, password: change-me, ca_file: /etc/lull/ca.pem, timeout: 3 s}
aggregator: {broker: "mqtts://broker.example.org", home: home-17, ca_file: /etc/lull/ca.pem}
contracts: {sign: automatic, charging: {up_to: 4 kW}}
openadr:
  url: https://vtn.example.org/openadr3
  client_id: home-17
  client_secret: change-me
  token_url: https://login.example.org/token
  scope: read_all
  basic_auth: yes
  name: cottage
  programs: [peak]
  targets: [north]
appliances:
  Washer:
    device: {driver: gpio, pin: 5, use: start pulse, pulse: 300 ms, active_low: yes}
    sensor: {driver: gpio, pin: 6, use: s0, pulses_per_kwh: 1000}
  Dryer:
    device:
      driver: http
      host: 192.0.2.3
      user: admin
      password: change-me
      state: {at: /relay, path: ison, on: "true", off: "false"}
      switch_on: {at: /relay, send: "on", method: PUT}
      switch_off: {at: /relay, send: "off", method: PUT}
      timed_on: /relay?on&for={seconds}
      timed_off: /relay?off&for={seconds}
  Dishwasher:
    device: {preset: shelly gen1, host: 192.0.2.7, channel: 0}
    sensor: {preset: shelly coiot, host: 192.0.2.7, coiot: yes}
  Car:
    device:
      driver: mqtt
      state: car/state
      contact: car/plugged
      set_point: {at: car/current, unit: A}
      set_power: {at: car/current/set, send: "{value}"}
      switch_on: {at: car/set, send: "1"}
      switch_off: {at: car/set, send: "0"}
      ask: {at: car/get, send: "?"}
    phases: 3
  Heat pump:
    device: {driver: coap, host: "coaps://192.0.2.4", identity: lull, key: change-me, state: /relay, temperature: /room}
    cop: 3.8
    heat_capacity: 10 kWh/K
    heat_loss: 120 W/K
  Battery:
    device: {driver: modbus, host: 192.0.2.5, state: holding 1, set_point: holding 2 int16, charge: input 3, power: input 4 int16}
    reserve: 15%
    efficiency: 94%
    wear: 3 ct/kWh
