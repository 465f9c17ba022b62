title: "Meter: Shelly 3EM over CoIoT"
asks_for: [host]
driver: coap
coiot: yes
power_l1: {at: /cit/s, path: "G.[1=4105].2"}
power_l2: {at: /cit/s, path: "G.[1=4205].2"}
power_l3: {at: /cit/s, path: "G.[1=4305].2"}
current_l1: {at: /cit/s, path: "G.[1=4109].2"}
current_l2: {at: /cit/s, path: "G.[1=4209].2"}
current_l3: {at: /cit/s, path: "G.[1=4309].2"}
