# Registers after evcc's templates (MIT), as of its commit b29b49e.
# Its grid meter is a device of its own. For control, the installer has to allow external battery management.
title: "Inverter: Kostal Plenticore"
asks_for: [host]
driver: modbus
port: 1502
unit_id: 71
solar:
  power: 160:1:DCW or 0 + 160:2:DCW if any + 160:3:DCW if any
battery:
  power: 802:W * -1
  charge: 802:SoC
  modes:
    repeat_every: 30 s
    lapses: [hold, charge]
    # An old command lingers for as long as any is repeated, so its timeout of a minute has to pass.
    pause_between: 70 s
    hold: {at: holding 1040 float32 swapped, value: 0, volatile: yes, write_only: yes}
    charge: {at: holding 1034 float32 swapped, value: watts, scale: -1, volatile: yes, write_only: yes}
    normal: {at: holding 1034 float32 swapped, value: 0, volatile: yes, write_only: yes}
sample:
  device:
    unit 71 model 160 of 68 at 21: "09C4"
    unit 71 model 160 of 68 at 41: "0898"
    unit 71 model 160 of 68 at 61: "FFFF"
    unit 71 model 802 of 62 at 11: "0037"
    unit 71 model 802 of 62 at 47: "F448"
  reads:
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
