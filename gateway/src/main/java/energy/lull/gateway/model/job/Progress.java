package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Instant;

/**
 * When a job's device was on, as the device itself confirmed.
 *
 * @param past the runs that are over
 * @param power what the device has been set to since {@code since}
 */
public record Progress(Runs past, Instant since, Power power) {
  public static final Progress NONE = new Progress(Runs.NONE, Instant.EPOCH, Power.ZERO);

  public Runs until(Instant now) {
    return (power.isOn() ? past.plus(Runs.of(since, now, power)) : past).until(now);
  }

  public Progress switchedTo(Power next, Instant time) {
    return next.equals(power) ? this : new Progress(until(time), time, next);
  }
}
