# Any inverter, meter or battery that follows the SunSpec Alliance's models.
title: "Inverter: SunSpec"
asks_for: [host]
driver: modbus
# 126 is SMA's, 71 Kostal's, and 200 and 240 are those of a Fronius's meter.
unit_id: 1 or 126 or 71 or 200 or 240
grid:
  power: 201:W|202:W|203:W|204:W|211:W|212:W|213:W|214:W
  power_l1: 201:WphA|202:WphA|203:WphA|204:WphA|211:WphA|212:WphA|213:WphA|214:WphA
  power_l2: 201:WphB|202:WphB|203:WphB|204:WphB|211:WphB|212:WphB|213:WphB|214:WphB
  power_l3: 201:WphC|202:WphC|203:WphC|204:WphC|211:WphC|212:WphC|213:WphC|214:WphC
  current_l1: 201:AphA|202:AphA|203:AphA|204:AphA|211:AphA|212:AphA|213:AphA|214:AphA
  current_l2: 201:AphB|202:AphB|203:AphB|204:AphB|211:AphB|212:AphB|213:AphB|214:AphB
  current_l3: 201:AphC|202:AphC|203:AphC|204:AphC|211:AphC|212:AphC|213:AphC|214:AphC
solar:
  # What a hybrid inverter gives holds its battery's power too.
  power: >-
    101:W|102:W|103:W|111:W|112:W|113:W|701:W or 0 - 802:W if any
    + 160:StCha:DCW if any - 160:StDisCha:DCW if any but at least 0
  imported: {at: "101:WH|102:WH|103:WH|111:WH|112:WH|113:WH|701:TotWhInj unless 124:ChaState|802:SoC|713:SoC", unit: Wh}
  # The standard has this limit repeated against a timeout, so it is taken not to be kept in flash.
  export_limit:
    limits_output: yes
    max_power: 121:WMax|702:WMaxRtg|120:WRtg
    in_force: &enabled 704:WMaxLimPctEna|123:WMaxLim_Ena
    lease: 5 min
    repeat_every: 1 min
    lapses: [limit]
    limit:
      - {at: &timeout "704:WMaxLimPctRvrtTms|123:WMaxLimPct_RvrtTms", value: seconds}
      - {at: &share "704:WMaxLimPct|123:WMaxLimPct", value: percent, volatile: yes}
      - {at: *enabled, value: 1, volatile: yes}
    normal:
      - {at: *share, value: found, volatile: yes}
      - {at: *enabled, value: 0, volatile: yes}
      - {at: *timeout, value: found}
battery:
  power:
    - 802:W * -1
    - 160:StCha:DCW or 0 - 160:StDisCha:DCW or 0
    - 714:DCW * -1
  charge: ["124:ChaState", "802:SoC", "713:SoC"]
  modes:
    max_power: 124:WChaMax
    power_step: 10
    lease: 2 h
    repeat_every: 90 min
    lapses: [hold, no_charge, charge]
    hold:
      - &lease {at: "124:InOutWRte_RvrtTms", value: seconds}
      - {at: "124:StorCtl_Mod", value: 2, repeat: yes}
      - {at: "124:OutWRte", value: 0, repeat: yes}
    no_charge:
      - *lease
      - {at: "124:StorCtl_Mod", value: 1, repeat: yes}
      - {at: "124:InWRte", value: 0, repeat: yes}
    charge:
      - *lease
      - {at: "124:ChaGriSet", value: 1}
      - {at: "124:StorCtl_Mod", value: 2, repeat: yes}
      - {at: "124:OutWRte", value: percent, scale: -1, repeat: yes}
    normal:
      - {at: "124:StorCtl_Mod", value: 0}
      - {at: "124:OutWRte", value: found}
      - {at: "124:InWRte", value: found}
      - {at: "124:ChaGriSet", value: found}
      - {at: "124:InOutWRte_RvrtTms", value: found}
sample:
  device:
    unit 1 model 103 of 50 at 14: "00AA 0001"
    unit 1 model 802 of 62 at 11: "0037"
    unit 1 model 802 of 62 at 47: "F448"
    unit 1 model 203 of 105 at 18: "FB50 FE0C FE70 FED4"
  reads:
    grid: {power: -1200, power_l1: -500, power_l2: -400, power_l3: -300, current_l1: 0, current_l2: 0, current_l3: 0}
    solar: {power: 4700}
    battery: {power: 3000, charge: 55}
