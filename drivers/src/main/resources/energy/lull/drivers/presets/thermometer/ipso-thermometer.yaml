asks_for: [host]
driver: coap
instance: 0
temperature: /3303/{instance}/5700
