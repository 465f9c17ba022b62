title: "Charger: go-e"
asks_for: [host]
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
