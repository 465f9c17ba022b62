package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Sensor;
import java.util.List;

/** A transport's connection to one device. After a failure, it reconnects when it is next used. */
public interface Link extends Sensor {
  /** What the device holds now at the first of these places that has a value. */
  double valueOf(List<Source> sources) throws DeviceException;

  void send(Message message) throws DeviceException;
}
