# Its counters do not net the phases, so they are left out and Lull adds up the net power.
title: "Meter: Eastron SDM630"
asks_for: [host]
driver: modbus
power: input 52 float32
power_l1: input 12 float32
power_l2: input 14 float32
power_l3: input 16 float32
