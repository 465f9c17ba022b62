# Registers after evcc's templates (MIT), as of its commit b29b49e.
# Three phases and a 48 V battery, also sold as Sunsynk. Its time-of-use programme is off while Lull charges.
title: "Inverter: Deye, three-phase"
asks_for: [host, serial, rtu]
driver: modbus
poll_every: 2 s
grid:
  power: holding 625 int16
solar:
  power: {at: holding 672 + holding 673 + holding 674 + holding 675}
  export_limit:
    limit: {at: holding 143 fc16, value: watts}
    normal: {at: holding 143 fc16, value: found}
battery:
  power: {at: holding 590 int16, scale: -1}
  charge: holding 588
  modes:
    voltage: {at: holding 587, scale: 0.01}
    hold:
      - &programme {at: holding 146 fc16, value: found}
      - &grid {at: holding 130 fc16, value: found}
      - &target {at: holding 127 fc16, value: found}
      - {at: holding 109 fc16, value: 0}
    charge:
      - {at: holding 128 fc16, value: amperes}
      - {at: holding 127 fc16, value: 100}
      - {at: holding 130 fc16, value: 1}
      - {at: holding 146 fc16, value: 0}
      - &out {at: holding 109 fc16, value: found}
    normal: [*programme, *grid, *target, *out, {at: holding 128 fc16, value: found}]
sample:
  device:
    unit 1 holding 625: "FB50"
    unit 1 holding 672: "09C4 0898 0000 0000"
    unit 1 holding 588: "0037 0000 F448"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
