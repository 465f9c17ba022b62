# Registers after evcc's templates (MIT), as of its commit b29b49e.
# Three phases and a high-voltage battery. It counts in steps of 10 W.
title: "Inverter: Deye, three-phase, high voltage"
asks_for: [host, serial, rtu]
like: deye
solar:
  power: {at: holding 672 + holding 673 + holding 674 + holding 675, scale: 10}
  export_limit:
    limit: {at: holding 143 fc16, value: watts, scale: 0.1}
    normal: {at: holding 143 fc16, value: found}
battery:
  power: {at: holding 590 int16, scale: -10}
  charge: holding 588
  modes:
    voltage: {at: holding 587, scale: 0.1}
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
    unit 1 holding 672: "00FA 00DC 0000 0000"
    unit 1 holding 588: "0037 0000 FED4"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
