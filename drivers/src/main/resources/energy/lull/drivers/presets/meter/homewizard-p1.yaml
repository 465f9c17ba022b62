title: "Meter: HomeWizard P1"
asks_for: [host]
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
