# Registers after evcc's templates (MIT), as of its commit b29b49e.
# It holds and charges by its backup reserve, so it takes no charging power.
title: "Inverter: Solis hybrid"
asks_for: [host, serial, rtu]
driver: modbus
poll_every: 2 s
grid:
  power: {at: input 33263 int32, scale: -1}
solar:
  power: input 33057 uint32 or 0
battery:
  power: input 33149 int32 negative if input 33135
  charge: input 33139
  modes:
    hold:
      - {at: holding 43110, value: 17}
      - {at: holding 43024, value: charge, at_least: 20}
    charge:
      - {at: holding 43024, value: 100}
      - {at: holding 43110, value: 49}
    normal:
      - {at: holding 43024, value: found}
      - {at: holding 43110, value: found}
sample:
  device:
    unit 1 input 33263: "FFFF FF9C"
    unit 1 input 33057: "0000 0000"
    unit 1 input 33135: "0001 0000 0000 0000 0037"
    unit 1 input 33149: "0000 0320"
  reads:
    grid: {power: 100}
    solar: {power: 0}
    battery: {power: -800, charge: 55}
