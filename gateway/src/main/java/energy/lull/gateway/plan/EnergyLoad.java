package energy.lull.gateway.plan;

import java.util.List;

/**
 * Takes so much energy; in each slot it is off or between its minimum and maximum power.
 *
 * @param gap the powers that a charger cannot take, between one phase and three
 * @param goals amounts that are due before the end of its window
 */
public record EnergyLoad(
    String id,
    int priority,
    double energyKwh,
    double minKw,
    double maxKw,
    SlotWindow window,
    Gap gap,
    List<Goal> goals,
    Extra extra,
    double startCost)
    implements Load {
  public EnergyLoad {
    goals = List.copyOf(goals);
  }

  public EnergyLoad(
      String id, int priority, double energyKwh, double minKw, double maxKw, SlotWindow window) {
    this(id, priority, energyKwh, minKw, maxKw, window, Gap.NONE, List.of(), Extra.NONE, 0);
  }

  /** No power lies strictly between the two. */
  public record Gap(double lowKw, double highKw) {
    public static final Gap NONE = new Gap(0, 0);
  }

  /** At least so much is delivered before a slot. */
  public record Goal(int until, double kwh) {}

  /** It may take so much more, where a kWh costs less than it is worth. */
  public record Extra(double kwh, double worthPerKwh) {
    public static final Extra NONE = new Extra(0, 0);
  }

  public Dwell dwell() {
    return Dwell.rested(0, 0).costing(startCost);
  }

  /** Whether it has none of a gap, goals, extra energy and a cost for starting. */
  public boolean isPlain() {
    return equals(new EnergyLoad(id, priority, energyKwh, minKw, maxKw, window));
  }

  @Override
  public double ownCost(Slots slots, Series row) {
    return dwell().cost(row.toArray())
        - extra.worthPerKwh() * Math.max(0, slots.kwh(row) - energyKwh);
  }
}
