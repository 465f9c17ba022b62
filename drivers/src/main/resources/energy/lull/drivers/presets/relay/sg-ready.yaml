# The relay is on contact 2: closed is "raised operation", and open is normal. Contact 1 stays open.
title: "Relay: SG-Ready heat pump"
asks_for: [pin]
driver: gpio
safe_state: "off"
