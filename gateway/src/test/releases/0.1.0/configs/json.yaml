zone: Europe/Vienna
prices: {source: json, url: "https://prices.example.org/today", token: change-me, list: data, start_field: from, end_field: to, price_field: price, unit: EUR/MWh, zone: UTC}
appliances: {}
