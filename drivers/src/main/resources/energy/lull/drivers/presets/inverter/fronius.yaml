# Registers after evcc's templates (MIT), as of its commit b29b49e.
# For control, turn "Allow control" on, and its battery schedules and Energy Cost Assistant off.
title: "Inverter: Fronius GEN24"
asks_for: [host]
like: sunspec
unit_id: 1
grid:
  unit_id: 200 or 240
solar:
  power: 160:1:DCW or 0 + 160:2:DCW if any
  imported: none
battery:
  power: 160:3:DCW or 0 - 160:4:DCW or 0
sample:
  device:
    unit 1 model 160 of 88 at 21: "09C4"
    unit 1 model 160 of 88 at 41: "0898"
    unit 1 model 160 of 88 at 61: "0BB8"
    unit 1 model 124 of 24 at 8: "157C"
    unit 1 model 124 of 24 at 22: "FFFE"
    unit 200 model 213 of 124 at 28: "C496 0000 C3FA 0000 C3C8 0000 C396 0000"
  reads:
    grid: {power: -1200, power_l1: -500, power_l2: -400, power_l3: -300, current_l1: 0, current_l2: 0, current_l3: 0}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
