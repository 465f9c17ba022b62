package energy.lull.gateway.plan;

/**
 * How a load is spared from switching. Once on or off, it stays so for the time of so many whole
 * slots, or 0 for no minimum.
 *
 * @param wasOn whether it is on as the plan begins
 * @param forMinutes how long it has been in that state
 */
public record Dwell(
    int minOnSlots, int minOffSlots, boolean wasOn, double forMinutes, double startCost) {
  public Dwell(int minOnSlots, int minOffSlots, boolean wasOn, double forMinutes) {
    this(minOnSlots, minOffSlots, wasOn, forMinutes, 0);
  }

  /** For a load that has been off for long enough. */
  public static Dwell rested(int minOnSlots, int minOffSlots) {
    return new Dwell(minOnSlots, minOffSlots, false, Double.POSITIVE_INFINITY);
  }

  public Dwell costing(double perStart) {
    return new Dwell(minOnSlots, minOffSlots, wasOn, forMinutes, perStart);
  }

  /** What the starts in a row cost. */
  public double cost(double[] kw) {
    int starts = 0;
    for (int slot = 0; slot < kw.length && startCost > 0; slot++) {
      starts += kw[slot] > 0 && !(slot == 0 ? wasOn : kw[slot - 1] > 0) ? 1 : 0;
    }
    return starts * startCost;
  }
}
