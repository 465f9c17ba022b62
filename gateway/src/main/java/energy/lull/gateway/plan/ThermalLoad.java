package energy.lull.gateway.plan;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tank or a room that is heated or cooled by something that is on or off.
 *
 * @param drawKw heat that is taken away, such as hot water
 * @param endC the temperature to end at, or beyond it in the direction that the load works
 */
public record ThermalLoad(
    String id,
    int priority,
    double powerKw,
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
    SlotWindow window,
    Dwell dwell)
    implements Load {
  /** The temperature after each slot of a row. */
  public Series temperatures(Slots slots, Series row) {
    double[] after = new double[slots.count()];
    double celsius = startC;
    for (int slot = 0; slot < after.length; slot++) {
      double heatKw =
          (cooling ? -1 : 1) * cop.get(slot) * row.get(slot)
              - drawKw.get(slot)
              - lossKwPerK * (celsius - ambientC.get(slot));
      celsius += heatKw * slots.hours(slot) / capacityKwhPerK;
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
