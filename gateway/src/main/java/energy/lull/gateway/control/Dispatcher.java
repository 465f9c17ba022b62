package energy.lull.gateway.control;

import energy.lull.drivers.Power;
import energy.lull.gateway.home.Appliance;
import energy.lull.gateway.home.Charge;
import energy.lull.gateway.home.Cycle;
import energy.lull.gateway.home.Demand;
import energy.lull.gateway.home.Home;
import energy.lull.gateway.home.Job;
import energy.lull.gateway.home.JobState;
import energy.lull.gateway.home.ManualOverride;
import energy.lull.gateway.home.Progress;
import energy.lull.gateway.home.RunTime;
import energy.lull.gateway.home.Runs;
import energy.lull.gateway.home.Times;
import energy.lull.gateway.price.Quarters;
import energy.lull.gateway.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts, pauses and ends jobs as the timetable says, and so decides each device's output. */
final class Dispatcher {
  /** A job that has begun may finish this long after its deadline. */
  private static final Duration LONGEST_OVERRUN = Duration.ofHours(24);

  /** After a start, only the device can tell whether a run went on. It gets this long to do so. */
  private static final Duration FIRST_ANSWER = Duration.ofMinutes(2);

  private final Home home;
  private final JobBook jobs;
  private final Switchboard switchboard;
  private final Planning planning;
  private final Sun sun;

  private @Nullable Instant startedAt;

  Dispatcher(Home home, JobBook jobs, Switchboard switchboard, Planning planning, Sun sun) {
    this.home = home;
    this.jobs = jobs;
    this.switchboard = switchboard;
    this.planning = planning;
    this.sun = sun;
  }

  /** Moves every job on. Without a timetable nothing starts, and what runs goes on. */
  void advance(@Nullable Timetable timetable, Instant now) {
    startedAt = Objects.requireNonNullElse(startedAt, now);
    boolean justStarted = now.isBefore(startedAt.plus(FIRST_ANSWER));
    for (Job job : jobs.all()) {
      boolean awaitsItsDevice =
          justStarted
              && job.state().isUnderWay()
              && switchboard.outlet(job.appliance()).known() == null;
      // A job whose start was detected is ended by its plug's readings, not by the clock.
      if (!awaitsItsDevice && !home.applianceOf(job).detectsStart()) {
        endIfOver(job, timetable, now);
      }
    }
    sun.update(jobs.all(), timetable, switchboard.overrides(), now);
    for (Job job : jobs.all()) {
      Optional<ManualOverride> override = switchboard.override(job.appliance());
      if (override.isPresent()) {
        followHand(job, override.get(), now);
      } else if (job.state().isUnderWay() && job.demand() instanceof Cycle) {
        setState(job, JobState.RUNNING, now);
      } else if (timetable != null && timetable.runs().containsKey(job.id())) {
        followPlan(job, timetable.of(job), now);
      }
    }
  }

  /** Starts a job at full power, whatever the plan, its quiet hours or its deal say. */
  void runNow(String id, Instant now) {
    Job job = jobs.named(id);
    if (jobs.underWay(job.appliance()).filter(other -> !other.id().equals(id)).isPresent()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, job.appliance() + " is in the middle of another job");
    }
    if (job.state() != JobState.RUNNING || !(job.demand() instanceof Cycle)) {
      setState(job.with(job.wish().openBy(now)).withDeal(null), JobState.RUNNING, now);
      // A cycle that has begun needs no override to go on; this ends any that would keep it off.
      switchboard.endOverrideAt(
          new ManualOverride(job.appliance(), job.demand().peak(), now),
          job.demand() instanceof Cycle ? now : now.plus(job.remaining(now).duration()));
    }
  }

  Power output(Appliance appliance, @Nullable Timetable timetable, Instant now) {
    Optional<ManualOverride> override = switchboard.override(appliance.name());
    if (override.isPresent()) {
      return override.get().output();
    }
    Job job =
        jobs.underWay(appliance.name())
            .filter(each -> each.state() == JobState.RUNNING)
            .orElse(null);
    if (job == null) {
      return Power.ZERO;
    }
    if (!(job.demand() instanceof Charge)) {
      return job.demand().peak();
    }
    Power planned = timetable == null ? Power.ZERO : wanted(job, timetable.of(job), now);
    return planned.isOn() ? planned : job.progress().power();
  }

  /** The next moment at which something is due, for a clock that can leap there. */
  Instant nextChange(@Nullable Timetable timetable, Instant now) {
    Stream<Instant> planned =
        timetable == null
            ? Stream.empty()
            : timetable.runs().values().stream()
                .flatMap(runs -> runs.list().stream())
                .flatMap(run -> Stream.of(run.start(), run.end()));
    Stream<Instant> ends =
        jobs.all().stream()
            .filter(job -> job.progress().power().isOn())
            .map(job -> now.plus(job.remaining(now).at(job.progress().power()).duration()));
    Stream<Instant> overrides =
        switchboard.overrides().values().stream().map(ManualOverride::until);
    return Stream.of(planned, ends, overrides)
        .flatMap(times -> times)
        .filter(now::isBefore)
        .reduce(Quarters.next(now), Times::earlier);
  }

  private void endIfOver(Job job, @Nullable Timetable timetable, Instant now) {
    Instant doneBy = job.window().doneBy();
    boolean begun = !job.ran(now).isEmpty();
    if (job.demand() instanceof RunTime && !now.isBefore(doneBy)) {
      boolean enough = begun && Times.isNegligible(job.remaining(doneBy).duration());
      jobs.close(
          job,
          enough ? JobState.DONE : JobState.MISSED,
          Times.isNegligible(Duration.between(doneBy, now)) ? now : doneBy);
    } else if (begun && isComplete(job, timetable, now)) {
      boolean delivered =
          job.deal() == null || job.deal().isKeptBy(job.ran(now).start().orElseThrow());
      jobs.close(delivered ? job : job.withDeal(null), JobState.DONE, now);
    } else if (!now.isBefore(doneBy) && !mayOverrun(job, begun, timetable, now)) {
      jobs.close(job, JobState.MISSED, now);
    }
  }

  private boolean isComplete(Job job, @Nullable Timetable timetable, Instant now) {
    Demand left = job.remaining(now);
    Power power = job.progress().power();
    boolean nothingLeft = (power.isOn() ? left.at(power) : left).duration().isZero();
    if (left instanceof Cycle
        || timetable == null
        || switchboard.override(job.appliance()).isPresent()) {
      return nothingLeft;
    }
    // A runtime load's minimum on time may outlast what it needs.
    boolean plannedOn = wanted(job, timetable.of(job), now).isOn();
    return plannedOn ? nothingLeft && left instanceof Charge : Times.isNegligible(left.duration());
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

  private Power wanted(Job job, Runs planned, Instant now) {
    return new Power(Math.max(planned.powerAt(now).watts(), sun.powerOf(job).watts()));
  }

  private void followPlan(Job job, Runs planned, Instant now) {
    // A deal binds at once, before the timetable that knows of it is there.
    boolean due =
        wanted(job, planned, now).isOn()
            && (job.deal() == null || !now.isBefore(job.deal().start()));
    if (job.state().isUnderWay()) {
      asPlanned(inState(job, due ? JobState.RUNNING : JobState.PAUSED, now));
    } else if (due
        && jobs.underWay(job.appliance()).isEmpty()
        && home.leaderOf(job, jobs.all()).isEmpty()) {
      asPlanned(inState(job, JobState.RUNNING, now));
    }
  }

  /**
   * Following a current plan calls for no new one: two plans could undo each other's step for ever.
   */
  private void asPlanned(Job job) {
    if (planning.isIdle()) {
      jobs.note(job);
    } else {
      jobs.update(job);
    }
  }

  /** Off by hand pauses the job. On by hand runs it now, and the override ends with it. */
  private void followHand(Job job, ManualOverride override, Instant now) {
    boolean on = override.output().isOn();
    boolean opens =
        on && !now.isBefore(job.window().notBefore()) && jobs.underWay(job.appliance()).isEmpty();
    if (opens || job.state().isUnderWay()) {
      boolean justTrying = on && Times.isNegligible(job.ran(now).duration());
      setState(justTrying ? job : job.withDeal(null), on ? JobState.RUNNING : JobState.PAUSED, now);
      if (on && (opens || job.state() == JobState.PAUSED)) {
        switchboard.endOverrideAt(
            override, now.plus(job.remaining(now).at(override.output()).duration()));
      }
    }
  }

  private void setState(Job job, JobState state, Instant now) {
    jobs.update(inState(job, state, now));
  }

  private Job inState(Job job, JobState state, Instant now) {
    Power known = switchboard.outlet(job.appliance()).known();
    // A device that is on already confirms nothing new, so the job takes over from here.
    Progress progress = known == null ? job.progress() : job.progress().switchedTo(known, now);
    return job.with(progress).with(state);
  }
}
