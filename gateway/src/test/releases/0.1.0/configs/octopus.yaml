zone: Europe/London
prices: {source: octopus, area: C, product: AGILE-24-10-01}
appliances: {}
