package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.CURRENT_L1;
import static energy.lull.drivers.Quantity.CURRENT_L2;
import static energy.lull.drivers.Quantity.CURRENT_L3;
import static energy.lull.drivers.Quantity.EXPORTED;
import static energy.lull.drivers.Quantity.IMPORTED;
import static energy.lull.drivers.Quantity.POWER;
import static energy.lull.drivers.Quantity.POWER_L1;
import static energy.lull.drivers.Quantity.POWER_L2;
import static energy.lull.drivers.Quantity.POWER_L3;

import energy.lull.drivers.Quantity;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One telegram's values by OBIS code, the C.D.E of 1-0:C.D.E, and the readings that they give. */
final class Registers {
  static final Set<Quantity> QUANTITIES =
      Set.of(
          POWER,
          POWER_L1,
          POWER_L2,
          POWER_L3,
          CURRENT_L1,
          CURRENT_L2,
          CURRENT_L3,
          IMPORTED,
          EXPORTED);

  private static final List<Quantity> PHASE_POWERS = List.of(POWER_L1, POWER_L2, POWER_L3);
  private static final List<Quantity> CURRENTS = List.of(CURRENT_L1, CURRENT_L2, CURRENT_L3);
  private static final int TARIFFS = 8;

  enum Unit {
    WATT,
    WATT_HOUR,
    AMPERE
  }

  private record Key(int c, int d, int e, Unit unit) {}

  private final Map<Key, BigDecimal> values = new HashMap<>();

  /** Two values for one code are the sign of two telegrams run together. */
  void put(int c, int d, int e, Unit unit, BigDecimal value) throws BadTelegram {
    BigDecimal earlier = values.put(new Key(c, d, e, unit), value);
    if (earlier != null && earlier.compareTo(value) != 0) {
      throw new BadTelegram(Fault.MALFORMED);
    }
  }

  Map<Quantity, Double> readings() {
    Map<Quantity, Double> readings = new EnumMap<>(Quantity.class);
    netPower(0)
        .or(() -> now(15, Unit.WATT))
        .ifPresent(watts -> readings.put(POWER, watts.doubleValue()));
    for (int phase = 0; phase < 3; phase++) {
      int group = 20 * (phase + 1);
      Optional<BigDecimal> watts = netPower(group);
      Optional<BigDecimal> amperes = now(group + 11, Unit.AMPERE);
      if (watts.isPresent()) {
        readings.put(PHASE_POWERS.get(phase), watts.get().doubleValue());
      }
      if (amperes.isPresent()) {
        // Meters send a current without its direction.
        boolean out = watts.isPresent() && watts.get().signum() < 0;
        readings.put(
            CURRENTS.get(phase),
            (out ? amperes.get().abs().negate() : amperes.get()).doubleValue());
      }
    }
    counter(1).ifPresent(kwh -> readings.put(IMPORTED, kwh));
    counter(2).ifPresent(kwh -> readings.put(EXPORTED, kwh));
    return Map.copyOf(readings);
  }

  /** The codes of L1, L2 and L3 are those of the total, plus 20, 40 and 60. */
  private Optional<BigDecimal> netPower(int group) {
    BigDecimal out = now(group + 2, Unit.WATT).orElse(BigDecimal.ZERO);
    return now(group + 16, Unit.WATT)
        .or(() -> now(group + 1, Unit.WATT).map(in -> in.subtract(out)));
  }

  private Optional<BigDecimal> now(int c, Unit unit) {
    return Optional.ofNullable(values.get(new Key(c, 7, 0, unit)));
  }

  /** The total in kWh, or else the sum of the tariffs. */
  private Optional<Double> counter(int c) {
    return tariff(c, 0)
        .or(
            () ->
                IntStream.rangeClosed(1, TARIFFS)
                    .boxed()
                    .flatMap(e -> tariff(c, e).stream())
                    .reduce(BigDecimal::add))
        .map(wh -> wh.movePointLeft(3).doubleValue());
  }

  private Optional<BigDecimal> tariff(int c, int e) {
    return Optional.ofNullable(values.get(new Key(c, 8, e, Unit.WATT_HOUR)));
  }
}
