# Registers after evcc's templates (MIT), as of its commit b29b49e.
# A Sunny Tripower Smart Energy. For control, turn its forecast-based charging off.
title: "Inverter: SMA hybrid"
asks_for: [host]
driver: modbus
unit_id: 3
grid:
  power: input 30865 int32 - input 30867 int32
solar:
  power: holding 30773 int32 or 0 + holding 30961 int32 or 0 + holding 30967 int32 or 0
battery:
  power: input 31393 uint32 or 0 - input 31395 uint32 or 0
  charge: holding 30845 uint32
  modes:
    repeat_every: 30 s
    lapses: [hold, charge]
    hold:
      - {at: holding 40236 uint32, value: 2424, volatile: yes, write_only: yes}
      - {at: holding 40793 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40795 uint32, value_from: holding 40189 uint32, volatile: yes, write_only: yes}
      - {at: holding 40797 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40799 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40801 int32, value: 0, volatile: yes, write_only: yes}
    charge:
      - {at: holding 40236 uint32, value: 2289, volatile: yes, write_only: yes}
      - {at: holding 40793 uint32, value: watts, volatile: yes, write_only: yes}
      - {at: holding 40795 uint32, value: watts, volatile: yes, write_only: yes}
      - {at: holding 40797 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40799 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40801 int32, value: 0, volatile: yes, write_only: yes}
    normal:
      - {at: holding 40236 uint32, value: 2424, volatile: yes, write_only: yes}
      - {at: holding 40793 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40795 uint32, value_from: holding 40189 uint32, volatile: yes, write_only: yes}
      - {at: holding 40797 uint32, value: 0, volatile: yes, write_only: yes}
      - {at: holding 40799 uint32, value_from: holding 40191 uint32, volatile: yes, write_only: yes}
      - {at: holding 40801 int32, value: 0, volatile: yes, write_only: yes}
sample:
  device:
    unit 3 input 30865: "0000 0000 0000 04B0"
    unit 3 holding 30773: "0000 09C4"
    unit 3 holding 30961: "0000 0898"
    unit 3 holding 30967: "8000 0000"
    unit 3 input 31393: "0000 0BB8 0000 0000"
    unit 3 holding 30845: "0000 0037"
  reads:
    grid: {power: -1200}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
