zone: Europe/Vienna
prices: {source: mqtt, topic: prices}
mqtt: {broker: 192.0.2.1}
appliances: {}
