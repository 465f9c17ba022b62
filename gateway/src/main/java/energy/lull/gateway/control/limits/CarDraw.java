package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.rules.metering.Reading;
import java.time.Duration;
import java.time.Instant;

/**
 * Estimates a car's load on the fuse, in terms of its charger's set point. Lowering the set point
 * relieves the fuse only below this value.
 */
final class CarDraw {
  /** A car has to follow a new current within this time, by IEC 61851. */
  private static final Duration OBEYS = Duration.ofSeconds(5);

  private static final double ONE_PHASE = 1 / 3.0;

  /** The mains' voltage varies by a tenth, and cars stay a little under their offer. */
  private static final double ONE_PHASE_TOLERANCE = 0.05;

  private CarDraw() {}

  /**
   * A reading above half the set point is a three-phase car that has followed it. A lower one may
   * be a car that is still ramping up, so it counts only once {@code settled}. A one-phase car
   * draws a third of the set point, but the full current on its phase.
   */
  static double watts(
      Power setting, Instant setAt, Reading drawn, boolean settled, Uptake learned) {
    boolean onAllPhases = drawn.value() > setting.watts() / 2;
    if (!settled) {
      return onAllPhases && drawn.at().isAfter(setAt.plus(OBEYS))
          ? Math.min(setting.watts(), drawn.value())
          : setting.watts();
    }
    return !onAllPhases && Math.abs(learned.share() - ONE_PHASE) < ONE_PHASE_TOLERANCE
        ? drawn.value() / learned.share()
        : drawn.value();
  }
}
