package energy.lull.gateway.plan;

/**
 * A battery. Its power is negative when it discharges.
 *
 * @param efficiency applies each way
 * @param wearPerKwh is paid on what it delivers
 */
public record BatteryLoad(
    String id,
    int priority,
    double startKwh,
    double minKwh,
    double maxKwh,
    double endKwh,
    double chargeKw,
    double dischargeKw,
    double efficiency,
    double wearPerKwh,
    double endWorthPerKwh,
    Inverter inverter)
    implements Load {

  public BatteryLoad(
      String id,
      int priority,
      double startKwh,
      double minKwh,
      double maxKwh,
      double endKwh,
      double chargeKw,
      double dischargeKw,
      double efficiency,
      double wearPerKwh) {
    this(
        id,
        priority,
        startKwh,
        minKwh,
        maxKwh,
        endKwh,
        chargeKw,
        dischargeKw,
        efficiency,
        wearPerKwh,
        0,
        Inverter.UNRESTRICTED);
  }

  @Override
  public boolean canDischarge() {
    return true;
  }

  @Override
  public double ownCost(Slots slots, Series row) {
    return wearPerKwh * slots.kwh(Series.of(row.size(), slot -> Math.max(0, -row.get(slot))))
        - endWorthPerKwh * (stored(slots, row).get(row.size() - 1) - startKwh);
  }

  /** What it holds after each slot of a row. */
  public Series stored(Slots slots, Series row) {
    double[] after = new double[slots.count()];
    double kwh = startKwh;
    for (int slot = 0; slot < after.length; slot++) {
      kwh += slots.hours(slot) * row.get(slot) * (row.get(slot) > 0 ? efficiency : 1 / efficiency);
      after[slot] = kwh;
    }
    return Series.of(after);
  }
}
