package energy.lull.gateway.rules.schedule;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Demand;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The power at which an adjustable load takes the solar surplus. It starts and stops only once the
 * sun has been steady for a while, and changes its setting seldom and in large steps.
 *
 * @param doubtSince since when the surplus has called for switching it over
 */
public record SunFollower(Power power, Instant changedAt, @Nullable Instant doubtSince) {
  public static final SunFollower OFF = new SunFollower(Power.ZERO, Instant.EPOCH, null);

  private static final Duration STEADY = Duration.ofMinutes(5);
  private static final Duration BETWEEN_CHANGES = Duration.ofMinutes(1);
  private static final double SMALLEST_STEP_KW = 0.3;

  /** Once on, it stays on down to this share of its minimum power. */
  private static final double STAYS_ON_ABOVE = 0.8;

  /** The next state; {@code surplusKw} is what would be fed in if the load were off. */
  public SunFollower next(double surplusKw, Demand load, Instant now) {
    boolean sunny = surplusKw >= load.slowest().kw() * (power.isOn() ? STAYS_ON_ABOVE : 1);
    Power fitting =
        new Power(
            Math.floor(
                Math.max(
                    load.slowest().watts(), Math.min(load.fastest().watts(), 1000 * surplusKw))));
    if (sunny != power.isOn()) {
      Instant since = doubtSince == null ? now : doubtSince;
      return now.isBefore(since.plus(STEADY))
          ? new SunFollower(power, changedAt, since)
          : new SunFollower(sunny ? fitting : Power.ZERO, now, null);
    }
    boolean adjust =
        sunny
            && Math.abs(fitting.kw() - power.kw()) >= SMALLEST_STEP_KW
            && !now.isBefore(changedAt.plus(BETWEEN_CHANGES));
    return adjust ? new SunFollower(fitting, now, null) : new SunFollower(power, changedAt, null);
  }
}
