package energy.lull.gateway.rules.metering;

import energy.lull.gateway.model.job.EnergyBasis;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an appliance has drawn since Lull started, by its own meter.
 *
 * @param watts null if it has only a counter
 * @param counterKwh where its own counter stands, if it has one
 */
public record EnergyReading(
    double kwh,
    Instant at,
    Instant goodUntil,
    @Nullable Double watts,
    @Nullable Double counterKwh,
    EnergyBasis basis) {}
