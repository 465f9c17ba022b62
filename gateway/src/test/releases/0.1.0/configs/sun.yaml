zone: Europe/Vienna
prices: {price: 30 ct/kWh}
meter: virtual
solar: 8 kWp
forecast: {latitude: 48.2, longitude: 16.4, solar: forecast.solar, key: change-me, solar_url: "https://sun.example.org"}
appliances: {}
