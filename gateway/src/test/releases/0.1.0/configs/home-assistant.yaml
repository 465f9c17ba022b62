zone: Europe/Vienna
prices: {source: home-assistant, url: "http://192.0.2.1:8123", token: change-me, entity: sensor.nordpool}
appliances: {}
