package energy.lull.drivers.gpio;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import java.time.Duration;
import java.util.Map;
import java.util.function.LongSupplier;

/** A meter's S0 output, which pulls the line low once for each fixed amount of energy. */
final class PulseMeter implements Sensor {
  /** An S0 pulse lasts at least 30 ms. */
  private static final Duration DEBOUNCE = Duration.ofMillis(10);

  private final int perKwh;
  private final LongSupplier nanos;
  private final DebouncedInput input;
  private long pulses;
  private long quietSince;
  private long lastGap;

  /** Whether the quiet began with a pulse, and not with the start or a fault. */
  private boolean afterPulse;

  PulseMeter(int pin, int perKwh, LongSupplier nanos) throws DeviceException {
    this.perKwh = perKwh;
    this.nanos = nanos;
    this.input = DebouncedInput.open(pin, DEBOUNCE, nanos, this::changed);
  }

  /**
   * A pulse that is overdue shows that the power has fallen, at least to what would bring it now.
   */
  @Override
  public synchronized Map<Quantity, Double> read() throws DeviceException {
    try {
      input.check();
    } catch (DeviceException e) {
      // Pulses may have gone unseen, so this time says nothing about the power.
      quietSince = nanos.getAsLong();
      afterPulse = false;
      throw e;
    }
    double seconds = Math.max(lastGap, nanos.getAsLong() - quietSince) / 1e9;
    return Map.of(
        Quantity.POWER,
        lastGap == 0 ? 0 : 3.6e6 / perKwh / seconds,
        Quantity.IMPORTED,
        (double) pulses / perKwh);
  }

  @Override
  public void close() {
    input.close();
  }

  private synchronized void changed(boolean high, long atNanos) {
    if (!high) {
      pulses++;
      if (afterPulse && atNanos > quietSince) {
        lastGap = atNanos - quietSince;
      }
      quietSince = atNanos;
      afterPulse = true;
    }
  }
}
