# Solar panels, a battery and an SG-Ready heat pump. Mains wiring is work for an electrician.
version: 1
zone: Europe/Berlin
prices:
  source: awattar
  area: DE
  markup: 1.5 ct/kWh
  grid_fee: 15 ct/kWh
  vat: 19%
  export: 8 ct/kWh

fuse: 3 x 35 A
solar: 9 kWp
inverter:                      # It gives the grid meter, the solar meter and the battery.
  preset: fronius
  host: 192.168.1.32
  control: no                  # Turn it on once 'lull devices test battery' has passed.
outdoor_sensor: {driver: ds18b20, id: 28-000000000001}

appliances:
  Heat pump:                   # Set the pump's own room temperature to min_temperature.
    device: {preset: sg-ready, pin: 22}
    sensor: {driver: ds18b20, id: 28-000000000002}
    phase: all
    min_temperature: 20 °C
    max_temperature: 23 °C

  Battery:
    capacity: 10 kWh
    power: 5 kW

  Car:
    device: {preset: openevse, host: 192.168.1.50}
    phases: 1
    max_power: 16 A
    follow_sun: yes
