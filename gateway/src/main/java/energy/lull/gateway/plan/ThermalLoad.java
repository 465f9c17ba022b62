package energy.lull.gateway.plan;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tank or a room with its heater or cooler.
 *
 * @param drawKw heat that is taken away, such as hot water
 * @param endC the temperature to end at, or beyond it in the direction that the load works
 * @param endWorthPerKwh what a kWh of heat, or of cold, is worth that it holds more at the end
 */
public record ThermalLoad(
    String id,
    int priority,
    Heater heater,
    boolean cooling,
    Series cop,
    double capacityKwhPerK,
    double lossKwPerK,
    Series ambientC,
    Series drawKw,
    double startC,
    Series minC,
    Series maxC,
    @Nullable Double endC,
    double endWorthPerKwh,
    SlotWindow window,
    Dwell dwell)
    implements Load {
  /**
   * What heats or cools. It is off, or between its lowest and its full power.
   *
   * @param thermostat whether it runs at full power until the far end of the band, and then only
   *     holds that
   */
  public record Heater(double powerKw, double minKw, boolean thermostat) {
    /** Its mean power in a slot in which it is switched on, but its thermostat wants nothing. */
    public static final double IDLE_KW = 0.002;

    public static Heater onOrOff(double powerKw) {
      return new Heater(powerKw, powerKw, false);
    }

    public double leastKw() {
      return thermostat ? Math.min(powerKw, IDLE_KW) : minKw;
    }
  }

  public double powerKw() {
    return heater.powerKw();
  }

  @Override
  public double ownCost(Slots slots, Series row) {
    double gainedK =
        endWorthPerKwh == 0
            ? 0
            : (cooling ? -1 : 1) * (temperatures(slots, row).get(row.size() - 1) - startC);
    return dwell.cost(row.toArray()) - endWorthPerKwh * capacityKwhPerK * gainedK;
  }

  /** The temperature after each slot of a row. */
  public Series temperatures(Slots slots, Series row) {
    double[] after = new double[slots.count()];
    double celsius = startC;
    for (int slot = 0; slot < after.length; slot++) {
      double kelvinPerKw = slots.hours(slot) / capacityKwhPerK;
      celsius -= kelvinPerKw * (drawKw.get(slot) + lossKwPerK * (celsius - ambientC.get(slot)));
      double roomK =
          !heater.thermostat()
              ? Double.POSITIVE_INFINITY
              : Math.max(0, cooling ? celsius - minC.get(slot) : maxC.get(slot) - celsius);
      celsius += (cooling ? -1 : 1) * Math.min(roomK, kelvinPerKw * cop.get(slot) * row.get(slot));
      after[slot] = celsius;
    }
    return Series.of(after);
  }

  @Override
  public boolean isWithin(double share, Slots slots, Series row) {
    Series celsius = temperatures(slots, row);
    return IntStream.range(0, celsius.size())
        .allMatch(
            slot -> {
              double slack = share * (maxC.get(slot) - minC.get(slot));
              return celsius.get(slot) >= minC.get(slot) - slack
                  && celsius.get(slot) <= maxC.get(slot) + slack;
            });
  }
}
