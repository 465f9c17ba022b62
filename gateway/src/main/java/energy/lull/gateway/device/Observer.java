package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Steerable;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;

/**
 * Watches an inverter's measured power during a guided test, and keeps its mode from lapsing
 * meanwhile.
 */
public final class Observer {
  /** Some inverters take a mode only after a minute's silence, and then ramp slowly. */
  static final Duration PATIENCE = Duration.ofMinutes(3);

  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

  /** So many readings in a row are no accident. */
  private static final int IN_A_ROW = 3;

  private final Handle handle;
  private final Pace pace;
  private final Map<Quantity, Double> latest = new ConcurrentHashMap<>();

  /** The time in which a test runs. */
  public interface Pace extends InstantSource {

    void sleep(Duration time) throws InterruptedException;
  }

  Observer(Handle handle, Pace pace) {
    this.handle = handle;
    this.pace = pace;
    handle.reportTo(latest::putAll);
  }

  /** Its latest reading. A device that sends in its own time is waited for. */
  double read(Quantity quantity) throws DeviceException, InterruptedException {
    Instant until = pace.instant().plus(Duration.ofSeconds(30));
    handle.sense();
    while (!latest.containsKey(quantity) && pace.instant().isBefore(until)) {
      pace.sleep(BETWEEN_LOOKS);
      handle.sense();
    }
    Double value = latest.remove(quantity);
    if (value == null) {
      throw new DeviceException(handle.wiring().address() + " gives no " + quantity.key());
    }
    return value;
  }

  /** The last power that was read, and whether it was as expected. */
  record Seen(double watts, boolean asExpected) {
    String kw() {
      return Formats.decimal(Math.abs(watts) / 1000, 2) + " kW";
    }
  }

  Seen await(DoublePredicate expected, Steerable steered)
      throws DeviceException, InterruptedException {
    Instant until = pace.instant().plus(PATIENCE);
    int inARow = 0;
    double watts;
    do {
      pace.sleep(BETWEEN_LOOKS);
      steered.refresh();
      watts = read(Quantity.POWER);
      inARow = expected.test(watts) ? inARow + 1 : 0;
    } while (inARow < IN_A_ROW && pace.instant().isBefore(until));
    return new Seen(watts, inARow == IN_A_ROW);
  }
}
