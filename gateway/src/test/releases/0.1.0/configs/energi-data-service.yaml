zone: Europe/Copenhagen
prices: {source: energi-data-service, area: DK1}
appliances: {}
