package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;

/**
 * The home's power flows at a moment, and its counters in kWh. Import and battery charging are
 * positive.
 */
public record MeterReading(
    Power grid,
    Power solar,
    Power battery,
    double importKwh,
    double exportKwh,
    double solarKwh,
    double batteryKwh) {}
