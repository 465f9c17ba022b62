# Registers after evcc's templates (MIT), as of its commit b29b49e.
# It takes one client only. Its maker warns that frequent writes wear its flash memory.
title: "Inverter: SolarEdge"
asks_for: [host]
driver: modbus
port: 1502
poll_every: 2 s
grid:
  power: {at: "201:W|202:W|203:W|204:W", scale: -1}
  power_l1: {at: "203:WphA", scale: -1}
  power_l2: {at: "203:WphB", scale: -1}
  power_l3: {at: "203:WphC", scale: -1}
solar:
  power: 101:DCW|102:DCW|103:DCW or 0 + holding 57716 float32 swapped or 0 but at least 0
  export_limit:
    in_force: holding 57344
    limit:
      - {at: holding 57346 float32 swapped, value: watts}
      - {at: holding 57345, value: 0}
      - {at: holding 57344, value: 1}
    normal:
      - {at: holding 57346 float32 swapped, value: found}
      - {at: holding 57345, value: found}
      - {at: holding 57344, value: found}
battery:
  power: holding 57716 float32 swapped
  charge: holding 57732 float32 swapped
  modes:
    lease: 2 h
    repeat_every: 90 min
    lapses: [charge]
    # Remote control, which falls back to self-consumption.
    set_up:
      - {at: holding 57348, value: 4, then_wait: 1 s}
      - {at: holding 57354, value: 7}
    hold:
      - {at: holding 57357, value: 7}
      - {at: holding 57358 float32 swapped, value: found}
      - {at: holding 57360 float32 swapped, value: 0}
    charge:
      - {at: holding 57349, value: 1}
      - {at: holding 57355 uint32 swapped, value: seconds}
      - {at: holding 57358 float32 swapped, value: watts}
      - {at: holding 57360 float32 swapped, value: 0}
      - {at: holding 57357, value: 3, repeat: yes}
    normal:
      - {at: holding 57357, value: 7}
      - {at: holding 57349, value: found}
      - {at: holding 57358 float32 swapped, value: found}
      - {at: holding 57360 float32 swapped, value: found}
sample:
  device:
    unit 1 model 103 of 50 at 31: "4268 FFFF"
    unit 1 model 1 of 65 at 2: "5761 7474"
    unit 1 model 203 of 105 at 18: "04B0 01F4 0190 012C"
    unit 1 holding 57716: "8000 453B"
    unit 1 holding 57732: "0000 425C"
  reads:
    grid: {power: -1200, power_l1: -500, power_l2: -400, power_l3: -300}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
