# Products, as settings for a driver. Any key of a device in the config file can stand here.
# "{name}" is the device's own setting of that name; a value for it here is its default.
# The page lists a preset by its "title", those that begin with Meter or Charger last, and leaves out thermometers.

# HTTP
shelly gen1:
  title: "Plug: Shelly, first generation"
  driver: http
  channel: 0
  state: {at: /status, path: "relays.{channel}.ison"}
  power: {at: /status, path: "meters.{channel}.power"}
  imported: {at: /status, path: "meters.{channel}.total", unit: Wmin}
  switch_on: /relay/{channel}?turn=on
  switch_off: /relay/{channel}?turn=off
  timed_on: /relay/{channel}?turn=on&timer={seconds}
  timed_off: /relay/{channel}?turn=off&timer={seconds}
shelly gen2:
  title: "Plug: Shelly Plus, Pro or later"
  driver: http
  channel: 0
  state: {at: /rpc/Shelly.GetStatus, path: "switch:{channel}.output"}
  power: {at: /rpc/Shelly.GetStatus, path: "switch:{channel}.apower"}
  imported: {at: /rpc/Shelly.GetStatus, path: "switch:{channel}.aenergy.total", unit: Wh}
  switch_on: /rpc/Switch.Set?id={channel}&on=true
  switch_off: /rpc/Switch.Set?id={channel}&on=false
  timed_on: /rpc/Switch.Set?id={channel}&on=true&toggle_after={seconds}
  timed_off: /rpc/Switch.Set?id={channel}&on=false&toggle_after={seconds}
shelly em:
  title: "Meter: Shelly EM"
  driver: http
  channel: 0
  power: {at: /status, path: "emeters.{channel}.power"}
  imported: {at: /status, path: "emeters.{channel}.total", unit: Wh}
  exported: {at: /status, path: "emeters.{channel}.total_returned", unit: Wh}
# The three-phase Shellys count each phase by itself, unlike the utility's meter, so their counters
# are left out and Lull adds up the net power.
shelly 3em:
  title: "Meter: Shelly 3EM"
  driver: http
  power_l1: {at: /status, path: emeters.0.power}
  power_l2: {at: /status, path: emeters.1.power}
  power_l3: {at: /status, path: emeters.2.power}
  current_l1: {at: /status, path: emeters.0.current}
  current_l2: {at: /status, path: emeters.1.current}
  current_l3: {at: /status, path: emeters.2.current}
shelly pro 3em:
  title: "Meter: Shelly Pro 3EM"
  driver: http
  power: {at: /rpc/Shelly.GetStatus, path: "em:0.total_act_power"}
  power_l1: {at: /rpc/Shelly.GetStatus, path: "em:0.a_act_power"}
  power_l2: {at: /rpc/Shelly.GetStatus, path: "em:0.b_act_power"}
  power_l3: {at: /rpc/Shelly.GetStatus, path: "em:0.c_act_power"}
  current_l1: {at: /rpc/Shelly.GetStatus, path: "em:0.a_current"}
  current_l2: {at: /rpc/Shelly.GetStatus, path: "em:0.b_current"}
  current_l3: {at: /rpc/Shelly.GetStatus, path: "em:0.c_current"}
homewizard p1:
  title: "Meter: HomeWizard P1"
  driver: http
  power: {at: /api/v1/data, path: active_power_w}
  power_l1: {at: /api/v1/data, path: active_power_l1_w}
  power_l2: {at: /api/v1/data, path: active_power_l2_w}
  power_l3: {at: /api/v1/data, path: active_power_l3_w}
  current_l1: {at: /api/v1/data, path: active_current_l1_a}
  current_l2: {at: /api/v1/data, path: active_current_l2_a}
  current_l3: {at: /api/v1/data, path: active_current_l3_a}
  imported:
    at: /api/v1/data
    path: total_power_import_kwh | total_power_import_t1_kwh + total_power_import_t2_kwh | total_power_import_t1_kwh
    unit: kWh
  exported:
    at: /api/v1/data
    path: total_power_export_kwh | total_power_export_t1_kwh + total_power_export_t2_kwh | total_power_export_t1_kwh
    unit: kWh
go-e:
  title: "Charger: go-e"
  driver: http
  state: {at: "/api/status?filter=frc", path: frc, on: "2, 0", off: 1}
  set_point: {at: "/api/status?filter=amp", path: amp, unit: A}
  max_set_point: {at: "/api/status?filter=ama", path: ama, unit: A}
  power: {at: "/api/status?filter=car,nrg,eto", path: nrg.11}
  imported: {at: "/api/status?filter=car,nrg,eto", path: eto, unit: Wh}
  contact: {at: "/api/status?filter=car,nrg,eto", path: car, on: "2, 3, 4", off: 1}
  full: {at: "/api/status?filter=car,nrg,eto", path: car, on: 4, off: "1, 2, 3"}
  switch_on: /api/set?frc=2
  switch_off: /api/set?frc=1
  set_power: /api/set?amp={value}
  forced: {at: "/api/status?filter=frc", path: frc, on: "1, 2", off: 0}
  release: /api/set?frc=0
# Lull holds a claim, which the charger's own button outranks. A claim is replaced whole, and lost
# when the charger restarts; without one, the set point is what the charger offers the car.
openevse:
  title: "Charger: OpenEVSE"
  driver: http
  client: 19541
  state: {at: /status, path: state, on: "1, 2, 3", off: "254, 255"}
  set_point:
    - {at: /claims, path: "[client={client}].max_current", unit: A}
    - {at: /status, path: pilot, unit: A}
  power: {at: /status, path: power}
  current_l1: {at: /status, path: amp, unit: mA}
  imported: {at: /status, path: total_energy, unit: kWh}
  contact: {at: /status, path: vehicle}
  switch_on: &claim {at: "/claims/{client}", send: '{"state":"active","max_current":{value},"auto_release":false}'}
  set_power: *claim
  switch_off: {at: "/claims/{client}", send: '{"state":"disabled","auto_release":false}'}
  forced: {at: /claims, path: "[client={client}].state", on: "active, disabled"}
  release: {at: "/claims/{client}", method: DELETE}

# MQTT
# POWER goes with each TimedPower, so that firmware which lacks the timer still switches.
tasmota:
  title: "Plug: Tasmota"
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
tasmota sml:
  title: "Meter: Tasmota SML reader"
  driver: mqtt
  online: tele/{topic}/LWT
  power: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.Power_curr}
  power_l1: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.power_l1}
  power_l2: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.power_l2}
  power_l3: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.power_l3}
  imported: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.Total_in, unit: kWh}
  exported: {at: "stat/{topic}/STATUS10", path: StatusSNS.SML.Total_out, unit: kWh}
  ask: {at: "cmnd/{topic}/Status", send: 10}
shelly gen1 mqtt:
  title: "Plug: Shelly, first generation, over MQTT"
  driver: mqtt
  channel: 0
  online: shellies/{topic}/online
  state: {at: "shellies/{topic}/relay/{channel}", on: "on", off: "off, overpower"}
  power: shellies/{topic}/relay/{channel}/power
  imported: {at: "shellies/{topic}/relay/{channel}/energy", unit: Wmin}
  ask: {at: "shellies/{topic}/command", send: update}
  switch_on: {at: "shellies/{topic}/relay/{channel}/command", send: "on"}
  switch_off: {at: "shellies/{topic}/relay/{channel}/command", send: "off"}
shelly gen2 mqtt:
  title: "Plug: Shelly Plus or Pro, over MQTT"
  driver: mqtt
  channel: 0
  online: "{topic}/online"
  state:
    - {at: "lull/{topic}/rpc", path: "result.switch:{channel}.output"}
    - {at: "{topic}/events/rpc", path: "params.switch:{channel}.output"}
  power:
    - {at: "lull/{topic}/rpc", path: "result.switch:{channel}.apower"}
    - {at: "{topic}/events/rpc", path: "params.switch:{channel}.apower"}
  imported: {at: "lull/{topic}/rpc", path: "result.switch:{channel}.aenergy.total", unit: Wh}
  ask:
    at: "{topic}/rpc"
    send: '{"id":1,"src":"lull/{topic}","method":"Shelly.GetStatus"}'
  switch_on:
    at: "{topic}/rpc"
    send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":true}}'
  switch_off:
    at: "{topic}/rpc"
    send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":false}}'
  timed_on:
    at: "{topic}/rpc"
    send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":true,"toggle_after":{seconds}}}'
  timed_off:
    at: "{topic}/rpc"
    send: '{"id":2,"src":"lull/{topic}","method":"Switch.Set","params":{"id":{channel},"on":false,"toggle_after":{seconds}}}'
zigbee2mqtt:
  title: "Plug: Zigbee2MQTT"
  driver: mqtt
  base_topic: zigbee2mqtt
  poll_every: 10 s
  online: &availability
    - {at: "{base_topic}/{topic}/availability", path: state}
    - "{base_topic}/{topic}/availability"
  state: {at: "{base_topic}/{topic}", path: state}
  power: {at: "{base_topic}/{topic}", path: power}
  imported: {at: "{base_topic}/{topic}", path: energy, unit: kWh}
  ask: {at: "{base_topic}/{topic}/get", send: '{"state":""}'}
  switch_on: {at: "{base_topic}/{topic}/set", send: '{"state":"ON"}'}
  switch_off: {at: "{base_topic}/{topic}/set", send: '{"state":"OFF"}'}
# One that runs on a battery cannot be asked, and may report only once an hour.
zigbee2mqtt thermometer:
  driver: mqtt
  base_topic: zigbee2mqtt
  expires_after: 90 min
  online: *availability
  temperature: {at: "{base_topic}/{topic}", path: temperature}
dsmr-reader:
  title: "Meter: DSMR-reader"
  driver: mqtt
  topic: dsmr/json
  power: {at: "{topic}", path: electricity_currently_delivered - electricity_currently_returned, unit: kW}
  power_l1: {at: "{topic}", path: phase_currently_delivered_l1 - phase_currently_returned_l1, unit: kW}
  power_l2: {at: "{topic}", path: phase_currently_delivered_l2 - phase_currently_returned_l2, unit: kW}
  power_l3: {at: "{topic}", path: phase_currently_delivered_l3 - phase_currently_returned_l3, unit: kW}
  imported: {at: "{topic}", path: electricity_delivered_1 + electricity_delivered_2, unit: kWh}
  exported: {at: "{topic}", path: electricity_returned_1 + electricity_returned_2, unit: kWh}

# CoAP
ipso switch:
  title: "Relay: IPSO over CoAP"
  driver: coap
  instance: 0
  state: /3312/{instance}/5850
ipso power meter:
  title: "Meter: IPSO over CoAP"
  driver: coap
  instance: 0
  power: /3305/{instance}/5800
ipso thermometer:
  driver: coap
  instance: 0
  temperature: /3303/{instance}/5700
shelly coiot:
  title: "Meter: Shelly over CoIoT"
  driver: coap
  coiot: yes
  power: {at: /cit/s, path: "G.[1=4101].2", invalid: -1}
  imported: {at: /cit/s, path: "G.[1=4103].2", unit: Wmin, invalid: -1}
shelly 3em coiot:
  title: "Meter: Shelly 3EM over CoIoT"
  driver: coap
  coiot: yes
  power_l1: {at: /cit/s, path: "G.[1=4105].2"}
  power_l2: {at: /cit/s, path: "G.[1=4205].2"}
  power_l3: {at: /cit/s, path: "G.[1=4305].2"}
  current_l1: {at: /cit/s, path: "G.[1=4109].2"}
  current_l2: {at: /cit/s, path: "G.[1=4209].2"}
  current_l3: {at: /cit/s, path: "G.[1=4309].2"}

# Modbus TCP
# Its counters do not net the phases, so they are left out and Lull adds up the net power.
eastron sdm630:
  title: "Meter: Eastron SDM630"
  driver: modbus
  power: input 52 float32
  power_l1: input 12 float32
  power_l2: input 14 float32
  power_l3: input 16 float32

# GPIO
# The relay is on contact 2: closed is "raised operation", and open is normal. Contact 1 stays open.
sg-ready:
  title: "Relay: SG-Ready heat pump"
  driver: gpio
  safe_state: "off"
