zone: Europe/Vienna
prices: {source: tibber, token: change-me, area: my-home}
appliances: {}
