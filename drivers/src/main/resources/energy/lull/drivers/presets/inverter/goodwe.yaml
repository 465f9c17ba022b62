# Registers after evcc's templates (MIT), as of its commit b29b49e.
# Over Modbus TCP or RS-485. Some models leave their counters at 0, so Lull adds up the power.
title: "Inverter: GoodWe ET"
asks_for: [host]
driver: modbus
unit_id: 247
poll_every: 2 s
grid:
  power: {at: holding 36025 int32, scale: -1}
solar:
  power: holding 35105 uint32 or 0 + holding 35109 uint32 or 0 + holding 35113 uint32 or 0 + holding 35117 uint32 or 0
battery:
  power: {at: holding 35182 int32, scale: -1}
  charge: holding 37007
  modes:
    hold:
      - {at: holding 47512, value: 0}
      - {at: holding 47511, value: 2}
    charge:
      - {at: holding 47512, value: watts}
      - {at: holding 47511, value: 2}
    normal:
      - {at: holding 47511, value: 1}
      - {at: holding 47512, value: 0}
sample:
  device:
    unit 247 holding 36025: "0000 04B0"
    unit 247 holding 35105: "0000 09C4 0000 0000 0000 0898 0000 0000 FFFF FFFF 0000 0000 0000 0000"
    unit 247 holding 35182: "FFFF F448"
    unit 247 holding 37007: "0037"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
