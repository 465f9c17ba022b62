# Registers after evcc's templates (MIT), as of its commit b29b49e.
# Modbus has to be turned on with the installer's login.
title: "Inverter: Huawei SUN2000"
asks_for: [host]
driver: modbus
timeout: 5 s
pause_after_connecting: 1 s
pause: 50 ms
poll_every: 5 s
grid:
  power: {at: holding 37113 int32, scale: -1}
  imported: {at: holding 37121 uint32, scale: 0.01, unit: kWh}
  exported: {at: holding 37119 uint32, scale: 0.01, unit: kWh}
solar:
  power: holding 32064 int32 or 0
  export_limit:
    max_power: holding 30073 uint32
    in_force: {at: holding 47415, on: 7, off: 0}
    limit:
      - {at: holding 47418 int16, value: percent, scale: 10}
      - {at: holding 47415, value: 7}
    normal:
      - {at: holding 47418 int16, value: found}
      - {at: holding 47415, value: found}
battery:
  power: holding 37765 int32
  charge: {at: holding 37760, scale: 0.1}
  modes:
    max_power: holding 37046 uint32
    lease: 2 h
    repeat_every: 90 min
    lapses: [charge]
    hold:
      - {at: holding 47077 uint32, value: 0}
      - {at: holding 47100, value: 0}
    charge:
      - {at: holding 47077 uint32, value: found}
      - {at: holding 47087, value: 1}
      - {at: holding 47247 uint32, value: watts}
      - {at: holding 47083, value: minutes}
      - {at: holding 47246, value: 0}
      - {at: holding 47100, value: 1, repeat: yes}
    normal:
      - {at: holding 47100, value: 0}
      - {at: holding 47077 uint32, value: found}
      - {at: holding 47087, value: found}
sample:
  device:
    unit 1 holding 37113: "0000 04B0"
    unit 1 holding 37119: "0003 D090 0001 E240"
    unit 1 holding 32064: "0000 125C"
    unit 1 holding 37760: "0226"
    unit 1 holding 37765: "0000 0BB8"
  reads:
    grid: {power: -1200, imported: 1234.56, exported: 2500}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
