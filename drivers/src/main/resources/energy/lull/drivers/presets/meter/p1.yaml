title: "Meter: P1 port (DSMR)"
asks_for: [serial, host]
driver: p1
