# For one that refuses register 5213. It gives the battery's power without a sign.
title: "Inverter: Sungrow SH, older firmware"
asks_for: [host]
like: sungrow
battery:
  power: input 13021 positive if input 13000 & 2
sample:
  device:
    unit 1 input 13000: "000D"
    unit 1 input 13021: "0320 0226"
  reads:
    battery: {power: -800, charge: 55}
