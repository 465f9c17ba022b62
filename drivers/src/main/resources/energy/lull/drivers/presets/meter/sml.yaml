title: "Meter: SML reading head"
asks_for: [serial, host]
driver: sml
