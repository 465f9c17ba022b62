package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;

/** What one job needs: one of the three kinds of load. */
public sealed interface Demand permits Cycle, RunTime, Charge {
  /** The kind's name in the API and the problem format. */
  String kind();

  /** The most that it draws. */
  Power peak();

  /** How it runs when it is started and left alone. */
  Runs unbrokenFrom(Instant start);

  /** What is left of it after these runs. */
  Demand remainingAfter(Runs ran);

  /** What it drew, given when its device was on and at which setting. */
  Runs drawn(Runs switchedOn);

  /** How the work of these runs would have gone from another start, left alone. */
  default Runs usually(Runs runs, Instant start) {
    return runs.unbrokenFrom(start);
  }

  /** The part of what was measured that is work, and not standby. */
  default Runs work(Runs measured, Predicate<Run> isIdle) {
    return measured.without(isIdle);
  }

  /** The same need on a device that is held at one setting, which only an energy load heeds. */
  default Demand at(Power setting) {
    return this;
  }

  /** How long it takes when left alone. */
  default Duration duration() {
    return unbrokenFrom(Instant.EPOCH).duration();
  }
}
