zone: Europe/Vienna
prices: {source: entsoe, area: AT, token: change-me, url: "https://prices.example.org"}
appliances: {}
