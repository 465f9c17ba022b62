# Registers after evcc's templates (MIT), as of its commit b29b49e.
# The battery's power and the export limit are after mkaiser's Sungrow-SHx-Inverter-Modbus-Home-Assistant.
title: "Inverter: Sungrow SH"
asks_for: [host]
driver: modbus
poll_every: 2 s
grid:
  power: {at: input 13009 int32 swapped, scale: -1}
solar:
  power: input 5016 uint32 swapped or 0
  export_limit:
    in_force: {at: holding 13086, on: 170, off: 85}
    limit:
      - {at: holding 13073, value: watts}
      - {at: holding 13086, value: 170}
    normal:
      - {at: holding 13073, value: found}
      - {at: holding 13086, value: found}
battery:
  power: {at: input 5213 int32 swapped, scale: -1}
  charge: {at: input 13022, scale: 0.1}
  modes:
    hold:
      - {at: holding 13049, value: 0}
      - {at: holding 13050, value: 204}
      - {at: holding 33047, value: 1}
    charge:
      - {at: holding 13051, value: watts}
      - {at: holding 13049, value: 2}
      - {at: holding 13050, value: 170}
    normal:
      - {at: holding 13050, value: 204}
      - {at: holding 13049, value: 0}
      - {at: holding 33047, value: found}
sample:
  device:
    unit 1 input 13009: "04B0 0000"
    unit 1 input 5016: "125C 0000"
    unit 1 input 5213: "F448 FFFF"
    unit 1 input 13022: "0226"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
