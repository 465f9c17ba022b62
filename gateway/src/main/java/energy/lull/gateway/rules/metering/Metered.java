package energy.lull.gateway.rules.metering;

import java.time.Instant;

/**
 * One quarter hour of the whole home, in kWh.
 *
 * @param baseKwh what Lull does not steer
 * @param usualGridKwh what the same home would have drawn uncontrolled; negative if fed in
 * @param rest the bill less the jobs' shares of it, as paid and as usual
 */
public record Metered(
    Instant quarter,
    double importKwh,
    double exportKwh,
    double solarKwh,
    double baseKwh,
    double outdoorC,
    double usualGridKwh,
    Savings rest) {}
