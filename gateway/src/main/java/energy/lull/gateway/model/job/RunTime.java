package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;

/** A run time at a fixed power, which may be split into stretches, such as a pool pump's day. */
public record RunTime(Power power, Duration wanted, Duration minOn, Duration minOff)
    implements Demand {
  @Override
  public String kind() {
    return "runtime";
  }

  @Override
  public Power peak() {
    return power;
  }

  @Override
  public Runs unbrokenFrom(Instant start) {
    return Runs.of(start, start.plus(wanted), power);
  }

  @Override
  public RunTime remainingAfter(Runs ran) {
    Duration left = wanted.minus(ran.duration());
    return lasting(left.isNegative() ? Duration.ZERO : left);
  }

  @Override
  public Runs drawn(Runs switchedOn) {
    return switchedOn;
  }

  /** Extra time that a minimum run has forced is not part of the usual run. */
  @Override
  public Runs usually(Runs runs, Instant start) {
    return runs.unbrokenFrom(start).until(start.plus(wanted));
  }

  public RunTime lasting(Duration time) {
    return new RunTime(power, time, minOn, minOff);
  }
}
