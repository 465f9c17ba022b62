# Registers after evcc's templates (MIT), as of its commit b29b49e.
# It holds by its lowest state of charge, and cannot be told to charge.
title: "Inverter: Sigenergy"
asks_for: [host]
driver: modbus
poll_every: 2 s
grid:
  power: unit 247 holding 30005 int32
solar:
  power: holding 31035 int32 or 0
battery:
  power: holding 30599 int32
  charge: {at: holding 30601, scale: 0.1}
  modes:
    hold: {at: unit 247 holding 40048, value: charge, scale: 10}
    normal: {at: unit 247 holding 40048, value: found}
sample:
  device:
    unit 247 holding 30005: "FFFF FB50"
    unit 1 holding 31035: "0000 125C"
    unit 1 holding 30599: "0000 0BB8 0226"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
