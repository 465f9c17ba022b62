package energy.lull.gateway.control.dispatch;

import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobSpecs;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Keeps the open jobs in line with the schedules, and with who is at home. */
public final class ScheduledJobs {
  private final Learned learned;
  private final JobBook jobs;
  private final Actuators actuators;

  /**
   * The schedules can have changed only since the previous loop, so edits are checked on the first
   * call.
   */
  private boolean mayBeEdited = true;

  public ScheduledJobs(Learned learned, JobBook jobs, Actuators actuators) {
    this.actuators = actuators;
    this.learned = learned;
    this.jobs = jobs;
  }

  public void follow(Household household, Instant now) {
    Map<String, Job> wanted = wanted(household, now);
    for (Job job : jobs.all()) {
      boolean scheduled = !job.spec().asked();
      boolean untouched = scheduled && job.state() == JobState.PLANNED && job.deal() == null;
      Job fresh = wanted.get(job.id());
      if (untouched && fresh != null) {
        jobs.update(fresh);
      } else if (untouched && job.window().doneBy().isAfter(now)) {
        jobs.forget(job);
      } else if (learned.home().appliance(job.appliance()).isEmpty()) {
        jobs.close(job, JobState.SKIPPED, now);
      } else if (scheduled && !untouched && mayBeEdited) {
        followEdit(job, wanted, now);
      }
    }
    mayBeEdited = false;
    wanted.values().stream().filter(job -> isNew(job, now)).forEach(jobs::update);
  }

  /**
   * Applies a change of the away period to jobs with an accepted offer or a moved deadline. They
   * wait for the return like any other, since nobody is there to load the machine.
   */
  public void followAbsence(Household before, Household after, Instant now) {
    for (Job job : jobs.all()) {
      if (job.state() == JobState.PLANNED
          && job.window().notBefore().isAfter(now)
          && (job.spec().asked() || job.deal() != null)) {
        boolean waited = job.window().notBefore().equals(before.awayUntil());
        after
            .allowing(waited ? reopened(job, now) : job)
            .ifPresentOrElse(this::keep, () -> drop(job, now));
      }
    }
    follow(after, now);
  }

  private Map<String, Job> wanted(Household household, Instant now) {
    Map<String, Job> wanted = new LinkedHashMap<>();
    scheduled(now).stream()
        // A job whose window was open when the household left still runs.
        .flatMap(
            job ->
                jobs
                    .find(job.id())
                    .filter(
                        known ->
                            household.isAwayAt(now) && !known.window().notBefore().isAfter(now))
                    .map(known -> job.with(job.spec().openBy(now)))
                    .or(() -> household.allowing(job))
                    .stream())
        .forEach(job -> wanted.put(job.id(), job));
    return wanted;
  }

  private List<Job> scheduled(Instant now) {
    return new JobSpecs(learned.home())
        .scheduled(now, id -> jobs.find(id).map(job -> job.spec().madeAt()).orElse(now));
  }

  /**
   * A job that has begun or has an offer takes its schedule's new window. A cycle runs to its end.
   */
  private void followEdit(Job job, Map<String, Job> wanted, Instant now) {
    // A second window on the same day gives each of them another id.
    Job fresh =
        Optional.ofNullable(wanted.get(job.id()))
            .or(
                () ->
                    wanted.values().stream()
                        .filter(each -> JobBook.overlap(each, job) && !jobs.knows(each.id()))
                        .findFirst())
            .orElse(null);
    if (job.state() == JobState.PLANNED) {
      if (fresh != null) {
        // Keep the job's own length, since a newly learned one might no longer fit its offer.
        keep(job.with(fresh.window().equals(job.window()) ? job.spec() : fresh.spec()));
      } else if (job.window().doneBy().isAfter(now)) {
        jobs.forget(job);
      }
    } else if (fresh != null && job.isInterruptible()) {
      Demand demand = fresh.demand().with(job.demand().uptake());
      JobSpec next = job.spec().in(fresh.window()).of(demand);
      // A run on an accepted offer or an override continues even before the new window opens.
      boolean goesOn = job.deal() != null || actuators.override(job.appliance()).isPresent();
      jobs.update(job.with(goesOn ? next.openBy(job.window().notBefore()) : next));
    }
  }

  /** Stores the job, and gives up its accepted offer if that no longer fits the window. */
  private void keep(Job job) {
    Deal deal = job.deal();
    boolean fits =
        deal != null
            && !deal.start().isBefore(job.window().notBefore())
            && Times.isNegligible(
                Duration.between(
                    job.window().doneBy(), deal.start().plus(job.demand().duration())));
    jobs.update(fits ? job : job.withDeal(null));
  }

  private Job reopened(Job job, Instant now) {
    Instant opens =
        scheduled(now).stream()
            .filter(each -> each.id().equals(job.id()))
            .map(each -> each.window().notBefore())
            .findFirst()
            .orElse(now);
    return job.with(job.spec().openBy(Times.later(now, opens)));
  }

  private void drop(Job job, Instant now) {
    if (job.isRequested()) {
      jobs.close(job, JobState.SKIPPED, now);
    } else {
      jobs.forget(job);
    }
  }

  private boolean isNew(Job job, Instant now) {
    if (jobs.knows(job.id())) {
      return false;
    }
    // Do not make up for a cycle whose latest start passed while Lull was not running.
    boolean wentBy =
        !job.isInterruptible()
            && job.window().contains(now)
            && now.plus(job.demand().duration()).isAfter(job.window().doneBy());
    // After an edit of the schedule, a window's job may have run under another id.
    boolean taken =
        jobs.recent().stream()
            .anyMatch(
                other ->
                    other.spec().asked()
                        ? other.state() != JobState.SKIPPED
                            && other.isRequested()
                            && jobs.replaces(other, job)
                        : JobBook.overlap(other, job));
    return !wentBy && !taken;
  }
}
