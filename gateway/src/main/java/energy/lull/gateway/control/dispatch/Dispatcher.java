package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Progress;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.Cars;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts, pauses and ends jobs as the timetable says, and so decides each device's output. */
public final class Dispatcher {
  private final Home home;
  private final JobBook jobs;
  private final Actuators actuators;
  private final Planning planning;
  private final SurplusCharging surplus;

  private final Chargers chargers;
  private final JobEnds ends;

  public Dispatcher(
      Home home,
      JobBook jobs,
      Actuators actuators,
      Planning planning,
      SurplusCharging surplus,
      Chargers chargers,
      JobEnds ends) {
    this.chargers = chargers;
    this.ends = ends;
    this.home = home;
    this.jobs = jobs;
    this.actuators = actuators;
    this.planning = planning;
    this.surplus = surplus;
  }

  /** Advances every job. Without a timetable no job starts, and running ones continue. */
  public void advance(@Nullable Timetable timetable, Instant now) {
    for (Job job : jobs.all()) {
      ends.endIfOver(job, timetable, wanted(job, timetable, now).isOn(), now);
    }
    surplus.update(jobs.all(), timetable, actuators.overrides(), now);
    for (Job job : jobs.all()) {
      Optional<ManualOverride> override = actuators.override(job.appliance());
      if (override.isPresent()) {
        followHand(job, override.get(), now);
      } else if (job.isMidCycle()) {
        setState(job, JobState.RUNNING, now);
      } else if (timetable != null
          && (timetable.runs().containsKey(job.id()) || chargers.isFull(job))) {
        followPlan(job, timetable, now);
      }
    }
  }

  /** Extends a Run now or manual override of a charge until the energy has arrived. */
  public void prolongOverrides(Instant now) {
    for (ManualOverride override : actuators.overrides().values()) {
      jobs.underWay(override.appliance())
          .filter(job -> override.output().isOn() && !override.until().isAfter(now))
          .filter(Job::isMeasuredCharge)
          .ifPresent(
              job ->
                  actuators.endOverrideAt(
                      override,
                      Times.later(
                          Quarters.next(now),
                          now.plus(
                              job.remaining(now).at(override.output().expected()).duration()))));
    }
  }

  public void endIfFinished(String appliance, Instant now) {
    jobs.all().stream()
        .filter(job -> job.appliance().equalsIgnoreCase(appliance) && job.state().isUnderWay())
        .forEach(job -> ends.endIfFinished(job, now));
  }

  /** Starts a job at full power, whatever the plan, its quiet hours or its accepted offer say. */
  public void runNow(String id, Instant now) {
    Job job = jobs.named(id);
    if (!job.state().isUnderWay()) {
      endIfFinished(job.appliance(), now);
    }
    if (jobs.underWay(job.appliance()).filter(other -> !other.id().equals(id)).isPresent()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, Message.of("refusal.other_job_runs", job.appliance()));
    }
    if (job.state() != JobState.RUNNING || job.isInterruptible()) {
      setState(job.with(job.spec().openBy(now)).withDeal(null), JobState.RUNNING, now);
      // A started cycle needs no override to continue, so for a cycle this only ends a manual off.
      actuators.endOverrideAt(
          new ManualOverride(job.appliance(), home.applianceOf(job).on(), now),
          job.isInterruptible() ? now.plus(job.remaining(now).duration()) : now);
    }
  }

  /** What the plan, or surplus charging, gives the appliance. */
  public Power output(Appliance appliance, @Nullable Timetable timetable, Instant now) {
    Job job =
        jobs.underWay(appliance.name())
            .filter(each -> each.state() == JobState.RUNNING)
            .orElse(null);
    if (job == null) {
      return Power.ZERO;
    }
    Demand charge = job.demand();
    if (!charge.isCountedInEnergy()) {
      return appliance.peak();
    }
    Power planned = wanted(job, timetable, now);
    Power setting =
        chargers
            .offerTo(job, planned, now)
            .orElse(
                planned.isOn()
                    ? charge.settingFor(planned)
                    : job.progress().power().isOn() || job.consumption() == null
                        ? job.progress().power()
                        : charge.peak());
    // A job that was made under an earlier config may ask for more than the charger can carry.
    return setting.watts() > appliance.peak().watts() ? appliance.peak() : setting;
  }

  public boolean isOnSurplus(Appliance appliance) {
    return jobs.underWay(appliance.name()).filter(job -> surplus.powerOf(job).isOn()).isPresent();
  }

  /** Whether its output is known without a plan, from an override or a started cycle. */
  public boolean needsNoPlan(Equipment equipment) {
    return actuators.override(equipment.name()).isPresent()
        || equipment.detectsStart()
        || jobs.underWay(equipment.name()).filter(Job::isMidCycle).isPresent();
  }

  /** The next moment at which something is due, so that a simulated clock can jump there. */
  public Instant nextChange(@Nullable Timetable timetable, Instant now) {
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
    Stream<Instant> overrides = actuators.overrides().values().stream().map(ManualOverride::until);
    return Stream.of(planned, ends, overrides)
        .flatMap(times -> times)
        .filter(now::isBefore)
        .reduce(Quarters.next(now), Times::earlier);
  }

  /** The power that the plan or surplus charging gives the job. */
  private Power wanted(Job job, @Nullable Timetable timetable, Instant now) {
    Runs planned = timetable == null ? Runs.NONE : timetable.of(job);
    return new Power(Math.max(planned.powerAt(now).watts(), surplus.powerOf(job).watts()));
  }

  private void followPlan(Job job, Timetable timetable, Instant now) {
    Power wanted = wanted(job, timetable, now);
    // An accepted offer's start applies at once, even before the plan has been remade.
    boolean due = wanted.isOn() && (job.deal() == null || !now.isBefore(job.deal().start()));
    if (job.state().isUnderWay()) {
      boolean on =
          due || goesOn(job, timetable, now) || chargers.offerTo(job, wanted, now).isPresent();
      asPlanned(inState(job, on ? JobState.RUNNING : JobState.PAUSED, now));
    } else if (due && jobs.underWay(job.appliance()).isEmpty()) {
      if (home.leaderOf(job, jobs.unfinished(now)).isEmpty()) {
        asPlanned(inState(job, JobState.RUNNING, now));
      } else if (planning.isIdle() && now.isAfter(timetable.madeAt().plus(Times.GRACE))) {
        // The cycle before it takes longer than planned.
        planning.invalidate();
      }
    }
  }

  /**
   * Whether a measured charge that is behind its plan keeps running: in its last minutes, and until
   * the next plan.
   */
  private boolean goesOn(Job job, Timetable timetable, Instant now) {
    if (job.state() != JobState.RUNNING || !job.isMeasuredCharge()) {
      return false;
    }
    if (job.remaining(now).duration().compareTo(Cars.LAST_STRETCH) <= 0) {
      return true;
    }
    boolean planRanOut = timetable.of(job).end().filter(end -> !end.isAfter(now)).isPresent();
    if (planRanOut && planning.isIdle()) {
      planning.invalidate();
    }
    return planRanOut;
  }

  /**
   * Stores a change without replanning if it only follows the current plan. Otherwise two plans
   * could undo each other's step for ever.
   */
  private void asPlanned(Job job) {
    if (planning.isIdle()) {
      jobs.note(job);
    } else {
      jobs.update(job);
    }
  }

  /** A manual off pauses the job. A manual on runs it now, and the override ends with the job. */
  private void followHand(Job job, ManualOverride override, Instant now) {
    boolean on = override.output().isOn();
    boolean opens =
        on && !now.isBefore(job.window().notBefore()) && jobs.underWay(job.appliance()).isEmpty();
    if (opens || job.state().isUnderWay()) {
      boolean justTrying = on && Times.isNegligible(job.switchedOn(now).duration());
      setState(justTrying ? job : job.withDeal(null), on ? JobState.RUNNING : JobState.PAUSED, now);
      if (on && (opens || job.state() == JobState.PAUSED)) {
        actuators.endOverrideAt(
            override, now.plus(job.remaining(now).at(override.output().expected()).duration()));
      }
    }
  }

  private void setState(Job job, JobState state, Instant now) {
    jobs.update(inState(job, state, now));
  }

  private Job inState(Job job, JobState state, Instant now) {
    SetPoint known = actuators.actuator(job.appliance()).known();
    // A device that is already on reports no change, so the job's run time starts here.
    Progress progress =
        known == null ? job.progress() : job.progress().switchedTo(known.expected(), now);
    return job.with(progress).with(state);
  }
}
