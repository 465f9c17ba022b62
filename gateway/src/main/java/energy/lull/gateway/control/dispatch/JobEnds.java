package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.metering.JobMeter;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Consumption;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.cycles.CycleEnd;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a job is over, and in which state. On a device that measures, the readings decide
 * and not the clock.
 */
public final class JobEnds {
  /** A job that has begun may finish this long after its deadline. */
  private static final Duration LONGEST_OVERRUN = Duration.ofHours(24);

  /** A car that is asleep at its deadline keeps its offer of current for this long. */
  private static final Duration LONGEST_SLEEP = Duration.ofHours(1);

  /** After a restart, how long to wait for the device to say whether a run continued. */
  private static final Duration FIRST_ANSWER = Duration.ofMinutes(2);

  private final Home home;
  private final JobBook jobs;
  private final Actuators actuators;
  private final JobMeter meter;
  private final RelayCheck relays;
  private final Chargers chargers;
  private final Learned learned;
  private @Nullable Instant startedAt;

  public JobEnds(
      Home home,
      JobBook jobs,
      Actuators actuators,
      JobMeter meter,
      RelayCheck relays,
      Chargers chargers,
      Learned learned) {
    this.home = home;
    this.jobs = jobs;
    this.actuators = actuators;
    this.meter = meter;
    this.relays = relays;
    this.chargers = chargers;
    this.learned = learned;
  }

  /** {@code plannedOn} is whether the plan or surplus charging has the job on now. */
  void endIfOver(Job job, @Nullable Timetable timetable, boolean plannedOn, Instant now) {
    startedAt = Objects.requireNonNullElse(startedAt, now);
    boolean unheard =
        actuators.actuator(job.appliance()).known() == null
            || (job.consumption() != null && !meter.hasHeard(job.appliance()));
    // PlugWatch ends the jobs of appliances with detect_start.
    if (home.applianceOf(job).detectsStart()
        || (job.state().isUnderWay() && unheard && now.isBefore(startedAt.plus(FIRST_ANSWER)))) {
      return;
    }
    boolean begun = !job.switchedOn(now).isEmpty();
    Instant doneBy = job.window().doneBy();
    if (job.demand().expiresAtDeadline() && !now.isBefore(doneBy)) {
      boolean enough = begun && Times.isNegligible(job.remaining(doneBy).duration());
      jobs.close(
          job,
          enough ? outcome(job, now) : JobState.MISSED,
          Times.isNegligible(Duration.between(doneBy, now)) ? now : doneBy);
    } else if (begun && isComplete(job, timetable, plannedOn, now)) {
      finish(job, now);
    } else if (!now.isBefore(doneBy)
        && job.demand().isCountedInEnergy()
        && ((begun && job.consumption() != null) || chargers.stateOf(job) == CarState.GONE)) {
      endLateCharge(job, now);
    } else if (!now.isBefore(doneBy) && !mayOverrun(job, begun, timetable, now)) {
      jobs.close(job, JobState.MISSED, now);
    }
  }

  /**
   * Ends a cycle whose machine is idle, without the wait for a soak. A person who starts the next
   * load has seen that it is done.
   */
  void endIfFinished(Job job, Instant now) {
    if (!job.isInterruptible()
        && job.consumption() != null
        && !home.applianceOf(job).detectsStart()
        && job.remaining(now).duration().isZero()) {
      finish(job, now);
    }
  }

  private void finish(Job job, Instant now) {
    if (!job.isInterruptible()) {
      CycleEnd.seen(job, now).ifPresent(seen -> learned.add(home.applianceOf(job), seen));
    }
    boolean delivered =
        job.deal() == null || job.deal().isKeptBy(job.switchedOn(now).start().orElse(now));
    jobs.close(delivered ? job : job.withDeal(null), outcome(job, now), now);
  }

  private boolean isComplete(
      Job job, @Nullable Timetable timetable, boolean plannedOn, Instant now) {
    Consumption measured = job.consumption();
    if (measured != null && !job.isInterruptible()) {
      return CycleEnd.isOver(job, measured, now);
    }
    Demand left = job.remaining(now);
    Power power = job.progress().power();
    boolean nothingLeft = (power.isOn() ? left.at(power) : left).duration().isZero();
    if (job.isMeasuredCharge()) {
      // Wait for an unreachable charger, whose counter will tell how much was delivered.
      return nothingLeft && actuators.actuator(job.appliance()).fault() == null;
    }
    if (!left.isInterruptible()
        || timetable == null
        || actuators.override(job.appliance()).isPresent()) {
      return nothingLeft;
    }
    // A runtime load's minimum on time may outlast what it needs.
    return plannedOn
        ? nothingLeft && left.isCountedInEnergy()
        : Times.isNegligible(left.duration());
  }

  /** A job that had power but drew none does not count as done. */
  private JobState outcome(Job job, Instant now) {
    if (!job.ran(now).isEmpty() || job.consumption() == null) {
      return JobState.DONE;
    }
    if (!job.isInterruptible()) {
      return JobState.SKIPPED;
    }
    return relays.isProven(job.appliance()) ? JobState.MISSED : JobState.DONE;
  }

  private void endLateCharge(Job job, Instant now) {
    CarState car = chargers.stateOf(job);
    Duration late = Duration.between(job.window().doneBy(), now);
    if (chargers.isFull(job)) {
      jobs.close(job, job.ran(now).isEmpty() ? JobState.SKIPPED : JobState.DONE, now);
    } else if (car == CarState.GONE
        || late.compareTo(car == CarState.ASLEEP ? LONGEST_SLEEP : LONGEST_OVERRUN) >= 0) {
      boolean enough = !job.ran(now).isEmpty() && Times.isNegligible(job.remaining(now).duration());
      jobs.close(job, enough ? JobState.DONE : JobState.MISSED, now);
    }
  }

  private static boolean mayOverrun(
      Job job, boolean begun, @Nullable Timetable timetable, Instant now) {
    Instant doneBy = job.window().doneBy();
    boolean plannedLate =
        timetable != null
            && timetable.of(job).start().filter(start -> !start.isBefore(doneBy)).isPresent();
    return job.progress().power().isOn()
        || ((begun || plannedLate) && now.isBefore(doneBy.plus(LONGEST_OVERRUN)));
  }
}
