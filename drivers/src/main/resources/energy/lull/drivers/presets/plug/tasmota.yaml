# POWER goes with each TimedPower, so that firmware which lacks the timer still switches.
title: "Plug: Tasmota"
asks_for: [topic]
driver: mqtt
channel: 1
power_index: 0
online: tele/{topic}/LWT
state:
  - {at: "stat/{topic}/RESULT", path: "POWER{channel} | POWER"}
  - {at: "tele/{topic}/STATE", path: "POWER{channel} | POWER"}
power:
  - {at: "stat/{topic}/STATUS10", path: "StatusSNS.ENERGY.Power.{power_index} | StatusSNS.ENERGY.Power"}
  - {at: "tele/{topic}/SENSOR", path: "ENERGY.Power.{power_index} | ENERGY.Power"}
imported:
  - {at: "stat/{topic}/STATUS10", path: "StatusSNS.ENERGY.Total.{power_index} | StatusSNS.ENERGY.Total", unit: kWh}
  - {at: "tele/{topic}/SENSOR", path: "ENERGY.Total.{power_index} | ENERGY.Total", unit: kWh}
ask:
  - cmnd/{topic}/POWER{channel}
  - {at: "cmnd/{topic}/Status", send: 10}
switch_on:
  - cmnd/{topic}/TimedPower{channel}
  - &on {at: "cmnd/{topic}/POWER{channel}", send: "ON"}
switch_off:
  - cmnd/{topic}/TimedPower{channel}
  - &off {at: "cmnd/{topic}/POWER{channel}", send: "OFF"}
timed_on:
  - *on
  - {at: "cmnd/{topic}/TimedPower{channel}", send: "{millis},ON"}
timed_off:
  - *off
  - {at: "cmnd/{topic}/TimedPower{channel}", send: "{millis},OFF"}
