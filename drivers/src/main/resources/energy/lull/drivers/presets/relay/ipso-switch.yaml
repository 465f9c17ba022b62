title: "Relay: IPSO over CoAP"
asks_for: [host]
driver: coap
instance: 0
state: /3312/{instance}/5850
