package energy.lull.drivers.gpio;

import energy.lull.drivers.Driver;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.points.Values;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongSupplier;

/** One GPIO line, by its BCM number in {@code pin}; {@code use} says what is wired to it. */
public final class GpioDriver implements Driver {
  private static final int LAST_PIN = 27;
  private static final Duration USUAL_PULSE = Duration.ofMillis(500);

  private final LongSupplier nanos;

  public GpioDriver() {
    this(System::nanoTime);
  }

  GpioDriver(LongSupplier nanos) {
    this.nanos = nanos;
  }

  @Override
  public String name() {
    return "gpio";
  }

  @Override
  public Wiring configure(Settings settings) {
    int pin = settings.required("pin", "17", GpioDriver::pin).orElse(-1);
    String address = pin < 0 ? "" : "GPIO " + pin;
    Set<Wiring.Trait> input = Set.of(Wiring.Trait.EXCLUSIVE);
    switch (settings.optional("use", GpioDriver::use).orElse("relay")) {
      case "contact" -> {
        boolean inverted = settings.flag("inverted");
        return new Wiring(
            address, input, Set.of(Quantity.CONTACT), on -> new Contact(pin, inverted, nanos));
      }
      case "s0" -> {
        int perKwh =
            settings
                .required("pulses_per_kwh", "1000", text -> Values.whole(text, 1, 100_000))
                .orElse(1);
        return new Wiring(
            address,
            input,
            Set.of(Quantity.POWER, Quantity.IMPORTED),
            on -> new PulseMeter(pin, perKwh, nanos));
      }
      case "startpulse" -> {
        boolean activeLow = settings.flag("active_low");
        Duration length = settings.optional("pulse", Values::shortTime).orElse(USUAL_PULSE);
        return new Wiring(
            address,
            Set.of(Wiring.Trait.EXCLUSIVE, Wiring.Trait.SWITCH, Wiring.Trait.STARTS_ONLY),
            Set.of(),
            on -> new StartButton(new GpioRelay(pin, activeLow, false), length, on));
      }
      default -> {
        boolean activeLow = settings.flag("active_low");
        return new Wiring(
            address,
            Set.of(Wiring.Trait.EXCLUSIVE, Wiring.Trait.SWITCH),
            Set.of(),
            on -> new GpioRelay(pin, activeLow, on));
      }
    }
  }

  private static String use(String text) {
    String use = text.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    if (!use.matches("relay|startpulse|contact|s0")) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not relay, start pulse, contact or s0");
    }
    return use;
  }

  private static int pin(String text) {
    if (text.matches("\\d{1,2}") && Integer.parseInt(text) <= LAST_PIN) {
      return Integer.parseInt(text);
    }
    throw new IllegalArgumentException(
        Values.quote(text)
            + " is not a GPIO line; give its BCM number, 0 to 27, not its place on the header");
  }
}
