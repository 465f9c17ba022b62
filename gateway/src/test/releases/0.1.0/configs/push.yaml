zone: Europe/Vienna
prices: {source: push}
appliances: {}
