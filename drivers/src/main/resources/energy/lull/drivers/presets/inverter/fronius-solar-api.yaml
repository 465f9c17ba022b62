# For any Fronius whose Solar API is on. It only reads.
title: "Inverter: Fronius, by its Solar API"
asks_for: [host]
driver: http
poll_every: 4 s
grid:
  power: {at: &flow /solar_api/v1/GetPowerFlowRealtimeData.fcgi, path: Body.Data.Site.P_Grid}
solar:
  power: {at: *flow, path: Body.Data.Site.P_PV or 0}
battery:
  power: {at: *flow, path: Body.Data.Site.P_Akku or 0, scale: -1}
  charge: {at: *flow, path: Body.Data.Inverters.1.SOC}
sample:
  device:
    /solar_api/v1/GetPowerFlowRealtimeData.fcgi: '{"Body": {"Data": {"Site": {"P_Grid": 12.5, "P_PV": null, "P_Akku": 480}, "Inverters": {"1": {"SOC": 55}}}}}'
  reads:
    grid: {power: 12.5}
    solar: {power: 0}
    battery: {power: -480, charge: 55}
