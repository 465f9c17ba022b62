package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;

/** The home's flows at a moment, and its counters in kWh. Grid and battery are positive inwards. */
public record MeterReading(
    Power grid,
    Power solar,
    Power battery,
    double importKwh,
    double exportKwh,
    double solarKwh,
    double batteryKwh) {}
