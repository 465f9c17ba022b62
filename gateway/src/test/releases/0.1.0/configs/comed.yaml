zone: America/Chicago
prices: {source: comed}
appliances: {}
