# Registers after evcc's templates (MIT), as of its commit b29b49e.
# A GX device with ESS. It holds and charges by its lowest state of charge, so it takes no charging power.
title: "Inverter: Victron GX"
asks_for: [host]
driver: modbus
unit_id: 100
grid:
  power: holding 820 int16 + holding 821 int16 or 0 + holding 822 int16 or 0
solar:
  power: >-
    holding 808 or 0 + holding 809 or 0 + holding 810 or 0 + holding 811 or 0 + holding 812 or 0
    + holding 813 or 0 + holding 850 or 0
battery:
  power: holding 842 int16
  charge: holding 843
  modes:
    hold: {at: holding 2901, value: charge, scale: 10}
    charge: {at: holding 2901, value: 1000}
    normal: {at: holding 2901, value: found}
sample:
  device:
    unit 100 holding 808: "0000 0000 0000 0384 0320 0320"
    unit 100 holding 820: "FE0C FE70 FED4"
    unit 100 holding 842: "0BB8 0037"
    unit 100 holding 850: "0898"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
