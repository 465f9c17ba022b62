package energy.lull.drivers.gpio;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** A potential-free contact between a line and ground. */
final class Contact implements Sensor {
  private static final Duration DEBOUNCE = Duration.ofMillis(30);

  private final boolean inverted;
  private final DebouncedInput input;
  private volatile Consumer<Map<Quantity, Double>> listener = values -> {};

  Contact(int pin, boolean inverted, LongSupplier nanos) throws DeviceException {
    this.inverted = inverted;
    this.input =
        DebouncedInput.open(pin, DEBOUNCE, nanos, (high, at) -> listener.accept(reading(high)));
  }

  @Override
  public Map<Quantity, Double> read() throws DeviceException {
    return reading(input.isHigh());
  }

  @Override
  public void listen(Consumer<Map<Quantity, Double>> listener) {
    this.listener = listener;
  }

  @Override
  public void close() {
    input.close();
  }

  private Map<Quantity, Double> reading(boolean high) {
    return Map.of(Quantity.CONTACT, high == inverted ? 1.0 : 0.0);
  }
}
