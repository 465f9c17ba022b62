package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Detects cycles that started because their plug went to its safe state, or was switched on while
 * Lull was down. Such a cycle counts as begun, and is not interrupted.
 */
public final class UnplannedStarts {
  /** How long to wait for a plug's first reading. */
  private static final Duration FIRST_LOOK = Duration.ofSeconds(6);

  private static final double MORE_THAN_STANDBY_KWH = 0.05;

  private final Home home;
  private final Devices devices;
  private final Readings readings;
  private final JobBook jobs;
  private final Actuators actuators;
  private final Learned learned;

  public UnplannedStarts(
      Home home,
      Devices devices,
      Readings readings,
      JobBook jobs,
      Actuators actuators,
      Learned learned) {
    this.learned = learned;
    this.home = home;
    this.devices = devices;
    this.readings = readings;
    this.jobs = jobs;
    this.actuators = actuators;
  }

  /**
   * {@code inDoubt} is how long devices have just been in their safe states because the clock was
   * untrusted.
   */
  public void adopt(Duration inDoubt, Instant now) {
    for (Appliance appliance : home.appliances()) {
      String name = appliance.name();
      Actuator actuator = actuators.actuator(name);
      SetPoint output = actuator.known();
      // Count only time in which it certainly had power, so that no cycle is cut short. A reset
      // clock suggests a power cut.
      actuator
          .outage()
          .takeStart()
          .filter(any -> output == null || output.isOn())
          .ifPresent(
              start -> adopt(name, start.earliest(), start.certain() && inDoubt.isZero(), now));
      if (output != null && output.isOn()) {
        spareIfAtWork(appliance, output.expected(), now);
        if (!inDoubt.isZero()) {
          // A plug with a timer may have waited under its lease for some of that time.
          adopt(name, now.minus(inDoubt), !devices.canLapse(name), now);
        }
      }
    }
  }

  /** A machine may be in mid-programme when Lull finds its plug on, so it is not cut at once. */
  public boolean awaitsFirstReading(String name, Instant now) {
    return isJustMet(name, now)
        && jobs.underWay(name).isEmpty()
        && readings.value(name, Quantity.POWER, now).isEmpty();
  }

  /** Gives a job to a machine that is found running without one, so that it is not switched off. */
  private void spareIfAtWork(Appliance appliance, Power output, Instant now) {
    String name = appliance.name();
    Actuator actuator = actuators.actuator(name);
    // Within its first minute, a person may only be choosing a programme.
    boolean unasked =
        isJustMet(name, now)
            || (actuators.override(name).isPresent()
                && !Times.isNegligible(Duration.between(actuator.changedAt(), now)));
    if (!unasked
        || home.watchOnly()
        || appliance.isInterruptible()
        || appliance.detectsStart()
        || jobs.underWay(name).isPresent()) {
      return;
    }
    Optional<Job> waiting =
        jobs.of(name).stream().filter(job -> job.window().contains(now)).findFirst();
    // A machine that got power only during a short stop is paused again, and runs as planned.
    boolean mayWait = waiting.isPresent() && actuator.outage().left().isPresent();
    if (!mayWait && isAtWork(appliance, now)) {
      Job job = waiting.orElseGet(() -> jobs.unasked(appliance, now));
      jobs.update(
          job.withDeal(null).with(job.progress().switchedTo(output, now)).with(JobState.RUNNING));
    }
  }

  /** Whether it draws power, or its counter has moved since it was last off, as during a soak. */
  private boolean isAtWork(Appliance appliance, Instant now) {
    String name = appliance.name();
    Optional<Double> counted =
        readings
            .value(name, Quantity.IMPORTED, now)
            .flatMap(
                counter ->
                    learned
                        .get(name, LearnedValue.Name.COUNTER_WHILE_OFF)
                        .map(before -> counter - before));
    return readings.value(name, Quantity.POWER, now).orElse(0.0) > appliance.standby().watts()
        || (isJustMet(name, now) && counted.filter(kwh -> kwh > MORE_THAN_STANDBY_KWH).isPresent());
  }

  private boolean isJustMet(String name, Instant now) {
    return now.isBefore(actuators.actuator(name).outage().metOnAt().plus(FIRST_LOOK))
        && home.appliance(name)
            .filter(each -> !each.isInterruptible() && !each.detectsStart())
            .isPresent();
  }

  private void adopt(String appliance, Instant from, boolean certain, Instant now) {
    Power output = actuators.actuator(appliance).expected();
    for (Job job : jobs.of(appliance)) {
      Instant earliest = Times.later(from, job.window().notBefore());
      boolean waited =
          !job.isInterruptible()
              && job.window().contains(earliest)
              && jobs.underWay(appliance).isEmpty();
      if (waited
          && !Times.isNegligible(Duration.between(earliest, now))
          && home.leaderOf(job, jobs.unfinished(now)).isEmpty()) {
        Instant since = certain ? earliest : now;
        jobs.update(
            job.withDeal(null)
                .with(job.progress().switchedTo(output, since))
                .with(JobState.RUNNING));
      }
    }
  }

  public Stream<Instant> nextChanges() {
    return home.appliances().stream()
        .map(each -> actuators.actuator(each.name()).outage().metOnAt().plus(FIRST_LOOK));
  }
}
