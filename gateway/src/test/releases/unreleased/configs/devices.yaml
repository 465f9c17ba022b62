# The keys that no release has had yet. Nothing opens these addresses.
zone: Europe/Vienna
prices: {price: 30 ct/kWh}
appliances:
  Car:
    phases: 3
    device:
      driver: http
      host: "https://192.0.2.1"
      certificate: 00112233445566778899aabbccddeeff00112233445566778899aabbccddeeff
      state: /state
      full: /full
      forced: /forced
      set_point: {at: /current, unit: A}
      max_set_point: {at: /most, unit: A}
      set_power: /current?to={value}
      switch_on: /on
      switch_off: /off
      release: /auto
