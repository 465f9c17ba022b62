package energy.lull.gateway.device;

import energy.lull.drivers.Wiring;
import java.util.List;
import java.util.Map;

/**
 * A home's devices as configured.
 *
 * @param switches by the appliance's name
 * @param blocks what the config says of each GPIO line, by which the line is known again after a
 *     change elsewhere
 */
public record Hardware(
    Map<String, Wiring> switches, List<SensorBinding> sensors, Map<Wiring, String> blocks) {}
