package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Sensor;
import java.util.List;
import java.util.Optional;

/** A transport's connection to one device. After a failure, it reconnects when it is next used. */
public interface Link extends Sensor {
  /** What the device holds now at the first of these places that has a value. */
  double valueOf(List<Source> sources) throws DeviceException;

  /** The same, but nothing where the device answers that it has no value. */
  default Optional<Double> valueIfAny(List<Source> sources) throws DeviceException {
    return Optional.of(valueOf(sources));
  }

  void send(Message message) throws DeviceException;
}
