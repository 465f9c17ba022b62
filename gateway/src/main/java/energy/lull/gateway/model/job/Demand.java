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

  /** The same consumption as an uncontrolled run from another start. */
  default Runs usually(Runs runs, Instant start) {
    return runs.unbrokenFrom(start);
  }

  /** The measured runs without standby. */
  default Runs work(Runs measured, Predicate<Run> isIdle) {
    return measured.without(isIdle);
  }

  /** The same demand at a fixed power setting. Only a charge is affected. */
  default Demand at(Power setting) {
    return this;
  }

  /** How long it takes when left alone. */
  default Duration duration() {
    return unbrokenFrom(Instant.EPOCH).duration();
  }
}
