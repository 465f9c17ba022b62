package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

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
  public boolean expiresAtDeadline() {
    return true;
  }

  @Override
  public boolean drawsItsRating() {
    return true;
  }

  @Override
  public boolean needsSomeoneHome() {
    return false;
  }

  @Override
  public Runs unbrokenFrom(Instant start) {
    return Runs.of(start, start.plus(wanted), power);
  }

  @Override
  public RunTime remainingAfter(Runs ran) {
    Duration left = wanted.minus(ran.duration());
    return new RunTime(power, left.isNegative() ? Duration.ZERO : left, minOn, minOff);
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

  @Override
  public Optional<Demand> withRunTime(Duration time) {
    return Optional.of(new RunTime(power, time, minOn, minOff));
  }
}
