zone: Europe/Vienna
prices: {source: file, file: prices.csv, area: AT, unit: EUR/MWh, zone: UTC, column: price, date_order: dmy}
appliances: {}
