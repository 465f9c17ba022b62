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

  /** The smallest set point, since none at all would leave it to itself. */
  public static final Power HOLD = new Power(1);

  @Override
  public Power safeOutput() {
    return BY_ITSELF;
  }

  @Override
  public boolean takesSetPoint() {
    return true;
  }

  /** The nearest to a wanted power that it can keep up for so long, holding so much. */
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
