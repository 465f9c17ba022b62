package energy.lull.gateway.rules.metering;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.text.Message;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The values that sensors give when they have measured nothing. */
public final class Plausibility {
  /** A register's largest or smallest number, under any usual scale. */
  private static final List<Double> NO_VALUE =
      DoubleStream.of(0x7FFF, 0x8000, 0xFFFF, 0x7FFF_FFFFL, 0x8000_0000L, 0xFFFF_FFFFL)
          .flatMap(raw -> DoubleStream.of(raw, raw / 10, raw / 100, raw / 1000))
          .boxed()
          .toList();

  private Plausibility() {}

  /** Why a value is not to be believed by itself, in words that follow "which is". */
  public static Optional<Message> doubt(Quantity quantity, double value) {
    if (isNoValue(value)) {
      return Optional.of(Message.of("reading.no_value"));
    }
    if (!isPossible(quantity, value)) {
      return Optional.of(Message.of("reading.impossible"));
    }
    return isPowerOnValue(quantity, value)
        ? Optional.of(Message.of("reading.power_on_value"))
        : Optional.empty();
  }

  static boolean isPossible(Quantity quantity, double value) {
    return switch (quantity) {
      case TEMPERATURE -> value >= -60 && value <= 120;
      case CHARGE -> value >= 0 && value <= 100.5;
      case IMPORTED, EXPORTED -> value >= 0 && value < 1e9;
      default -> Math.abs(value) < 1e8;
    };
  }

  static boolean isNoValue(double value) {
    for (double pattern : NO_VALUE) {
      if (Math.abs(Math.abs(value) - pattern) < 1e-9 * pattern) {
        return true;
      }
    }
    return false;
  }

  static boolean isPowerOnValue(Quantity quantity, double value) {
    return quantity == Quantity.TEMPERATURE
        ? value == 0 || value == 85
        : quantity == Quantity.CHARGE && value == 0;
  }
}
