package energy.lull.gateway.device;

import energy.lull.drivers.Wiring;
import java.time.Duration;

/**
 * A sensor, and the appliance or part of the site that it measures.
 *
 * @param source an appliance's name, or one of the names in {@code Site}
 * @param goodFor how long a reading stays valid
 */
public record SensorBinding(String source, Wiring wiring, Duration pollEvery, Duration goodFor) {}
