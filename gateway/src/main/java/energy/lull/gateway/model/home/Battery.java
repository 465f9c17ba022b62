package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Energy;

/**
 * A home battery. With its output at zero it runs by itself, storing surplus and covering demand,
 * which is its safe state. Any other output is a set point, negative to discharge.
 *
 * @param reserve what Lull never plans to use
 * @param efficiency each way
 */
public record Battery(
    String name,
    int priority,
    Energy capacity,
    Energy reserve,
    Power peak,
    double efficiency,
    double wearPerKwh)
    implements Equipment {
  public static final Power BY_ITSELF = Power.ZERO;

  /** The set point for a hold. It is not zero, since zero means self-consumption mode. */
  public static final Power HOLD = new Power(1);

  @Override
  public Power safeOutput() {
    return BY_ITSELF;
  }

  @Override
  public boolean takesSetPoint() {
    return true;
  }

  /**
   * The power nearest to the wanted one that the battery can sustain for a time, from a given
   * charge.
   */
  public double feasibleKw(double wantedKw, double storedKwh, double hours) {
    double most = Math.min(peak.kw(), Math.max(0, capacity.kwh() - storedKwh) / efficiency / hours);
    double least =
        -Math.min(peak.kw(), Math.max(0, storedKwh - reserve.kwh()) * efficiency / hours);
    return Math.max(least, Math.min(most, wantedKw));
  }

  public double storedAfter(double storedKwh, double kw, double hours) {
    return storedKwh + hours * (kw > 0 ? kw * efficiency : kw / efficiency);
  }
}
