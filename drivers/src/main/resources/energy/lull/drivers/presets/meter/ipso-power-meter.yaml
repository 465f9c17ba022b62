title: "Meter: IPSO over CoAP"
asks_for: [host]
driver: coap
instance: 0
power: /3305/{instance}/5800
