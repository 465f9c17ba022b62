package energy.lull.gateway.device;

import energy.lull.drivers.Wiring;
import java.time.Duration;

/**
 * A device that measures, and whose readings they are.
 *
 * @param source an appliance's name, or one of the names in {@code Site}
 * @param goodFor how long a reading is believed
 */
public record SensorBinding(String source, Wiring wiring, Duration pollEvery, Duration goodFor) {}
