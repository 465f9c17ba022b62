package energy.lull.gateway.plan;

import org.jspecify.annotations.Nullable;

/**
 * Is on for the fewest slots that cover so many minutes.
 *
 * @param previous an earlier job of the same device. This one either continues its last run, or
 *     keeps the minimum pause after it.
 */
public record RuntimeLoad(
    String id,
    int priority,
    double powerKw,
    double minutes,
    SlotWindow window,
    Dwell dwell,
    @Nullable String previous)
    implements Load {
  public RuntimeLoad(
      String id, int priority, double powerKw, double minutes, SlotWindow window, Dwell dwell) {
    this(id, priority, powerKw, minutes, window, dwell, null);
  }

  @Override
  public Load unchained(int from, int until) {
    return new RuntimeLoad(id, priority, powerKw, minutes, window, dwell);
  }

  @Override
  public double ownCost(Slots slots, Series row) {
    return dwell.cost(row.toArray());
  }
}
