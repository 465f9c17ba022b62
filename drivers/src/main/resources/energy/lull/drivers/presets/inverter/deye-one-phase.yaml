# Registers after evcc's templates (MIT), as of its commit b29b49e.
# It only reads.
title: "Inverter: Deye, one-phase"
asks_for: [host, serial, rtu]
driver: modbus
poll_every: 2 s
grid:
  power: holding 169 int16
solar:
  power: holding 186 + holding 187 + holding 188 + holding 189
battery:
  power: {at: holding 190 int16, scale: -1}
  charge: holding 184
sample:
  device:
    unit 1 holding 169: "FB50"
    unit 1 holding 184: "0037 0000 09C4 0898 0000 0000 F448"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
