package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits for a device that needs time between requests. */
final class Pauses {
  private Pauses() {}

  static void sleep(Duration time, String place) throws DeviceException {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      throw DeviceException.interrupted(place, e);
    }
  }
}
