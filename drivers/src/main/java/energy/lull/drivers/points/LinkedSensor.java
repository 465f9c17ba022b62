package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import java.util.Map;
import java.util.function.Consumer;

/** The readings of a device that is reached over a link. */
abstract sealed class LinkedSensor implements Sensor permits LinkedDevice, LinkedInverter {
  final Link link;

  LinkedSensor(Link link) {
    this.link = link;
  }

  @Override
  public final Map<Quantity, Double> read() throws DeviceException {
    return link.read();
  }

  @Override
  public final void listen(Consumer<Map<Quantity, Double>> listener) {
    link.listen(listener);
  }

  @Override
  public final void close() {
    link.close();
  }
}
