package energy.lull.gateway.device;

import energy.lull.drivers.Wiring;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A home's devices as configured.
 *
 * @param switches by the appliance's name
 * @param blocks what the config says of each GPIO line, by which the line is known again after a
 *     change elsewhere
 */
public record Hardware(
    Map<String, Wiring> switches, List<SensorBinding> sensors, Map<Wiring, String> blocks) {
  /** The device behind one of the site's sensors, unless that is virtual. */
  public Optional<Wiring> sensorOf(String source) {
    return sensors.stream()
        .filter(sensor -> sensor.source().equals(source))
        .map(SensorBinding::wiring)
        .findFirst();
  }
}
