package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.rules.metering.Reading;
import java.time.Duration;
import java.time.Instant;

/**
 * What a car loads the fuse with, as a setting of its charger: lowering the setting relieves the
 * fuse only below this.
 */
final class CarDraw {
  /** A car has to follow a new current within this time, by IEC 61851. */
  private static final Duration OBEYS = Duration.ofSeconds(5);

  private static final double ONE_PHASE = 1 / 3.0;

  /** The mains' voltage varies by a tenth, and cars stay a little under their offer. */
  private static final double ONE_PHASE_TOLERANCE = 0.05;

  private CarDraw() {}

  /**
   * More than half of the setting is a car on all phases that has obeyed. Less may be one that is
   * still ramping up, so it counts only once the reading has {@code settled}. A one-phase car then
   * draws a third of its setting, but on its phase the whole current.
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
