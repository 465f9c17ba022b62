package energy.lull.gateway.rules.schedule;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides each job's remaining window, and how the job is put to the planner. */
final class JobConstraints {

  /**
   * The wait before a trial run, so that whoever has just plugged in does not see the charger start
   * in an expensive hour.
   */
  private static final Duration BEFORE_A_TRIAL = Duration.ofMinutes(10);

  private static final Duration LONGEST_CRUMB = Duration.ofMinutes(1);

  private final Situation situation;
  private final Instant now;
  private final Map<String, JobLoad> jobLoads = new LinkedHashMap<>();
  private final Set<String> brokenDeals = new HashSet<>();
  private final List<Job> jobs;

  JobConstraints(Situation situation) {
    this.situation = situation;
    this.now = situation.now();
    // A job's predecessor is added to the problem first.
    this.jobs =
        situation.jobs().stream()
            // A job with nothing left to do only waits for its device to confirm that.
            .filter(
                job -> job.demand().expiresAtDeadline() || !job.remaining(now).duration().isZero())
            .filter(job -> !situation.cars().full().contains(job.id()))
            .sorted(
                Comparator.comparingInt((Job job) -> depth(situation.home().applianceOf(job)))
                    .thenComparing(job -> !job.state().isUnderWay())
                    .thenComparing(job -> job.window().doneBy())
                    .thenComparing(Job::id))
            .toList();
    jobs.forEach(job -> jobLoads.put(job.id(), loadOf(job)));
  }

  List<Job> jobs() {
    return jobs;
  }

  Map<String, JobLoad> jobLoads() {
    return jobLoads;
  }

  /**
   * The jobs that can no longer start at the time of their accepted offer. They are planned without
   * it.
   */
  Set<String> brokenDeals() {
    return brokenDeals;
  }

  /** A start that was due a moment ago is due now. */
  Instant caughtUp(Instant start) {
    return start.isBefore(now) && Times.isNegligible(Duration.between(start, now)) ? now : start;
  }

  private JobLoad loadOf(Job job) {
    Demand left = job.remaining(now);
    ManualOverride override = situation.overrides().get(job.appliance());
    Optional<Job> leader = leaderOf(job);
    String after = leader.map(Job::id).orElse(null);
    AvailableTime available = availableOf(job, leader, override);
    Deal deal = job.deal();
    if (deal != null
        && job.state().isUnderWay()
        && !deal.isKeptBy(job.switchedOn(now).start().orElse(now))) {
      brokenDeals.add(job.id());
    }
    boolean finishes =
        job.state() == JobState.RUNNING
            && situation.cars().measured().contains(job.id())
            && left.duration().compareTo(Cars.LAST_STRETCH) <= 0;
    boolean unbroken = !left.isInterruptible() || job.deal() != null || finishes;
    if (override != null
        && override.output().isOn()
        && available.ready().isBefore(override.until())
        && !left.duration().isZero()) {
      return new FixedJobLoad(
          job.id(),
          left.at(override.output().expected()),
          job.state().isUnderWay() ? now : Times.later(now, job.window().notBefore()),
          null);
    }
    if (job.state().isUnderWay() && unbroken && !left.duration().isZero()) {
      return new FixedJobLoad(job.id(), left, override == null ? now : override.until(), null);
    }
    if (job.deal() != null && !job.state().isUnderWay()) {
      Instant start = job.deal().start();
      Instant due = job.deal().isKeptBy(now) ? Times.later(start, now) : start;
      if (!due.isBefore(available.ready())
          && available.isFree(new Window(due, due.plus(left.duration())))) {
        return new FixedJobLoad(job.id(), left, due, after);
      }
      brokenDeals.add(job.id());
    }
    return freely(job, left, available, after);
  }

  private JobLoad freely(Job job, Demand left, AvailableTime available, @Nullable String after) {
    if (left instanceof RunTime time) {
      boolean on = job.state() == JobState.RUNNING;
      return new RunTimeJobLoad(
          job.id(),
          time,
          available,
          on,
          on ? onSince(job) : offSince(job),
          previousOf(job, available.ready().minus(time.minOff())),
          isFollowed(job, available, time));
    }
    if (left instanceof Charge charge) {
      Cars cars = situation.cars();
      return new ChargeJobLoad(
          job.id(),
          situation.cautious() ? charge.at(charge.min()) : charge,
          available,
          cars.measured().contains(job.id())
              ? CarMargin.in(situation.home(), charge)
              : CarMargin.NONE,
          cars.untried().contains(job.id()) && !job.state().isUnderWay()
              ? job.spec().madeAt().plus(BEFORE_A_TRIAL)
              : null,
          crumbOf(job, charge),
          now);
    }
    Optional<Instant> planned = situation.standingRuns(job).flatMap(Runs::start);
    List<Instant> starts =
        Stream.concat(Stream.of(job.spec().usualStart()), planned.stream())
            .map(this::caughtUp)
            .toList();
    return new CycleJobLoad(job.id(), (Cycle) left, available, after, starts);
  }

  /** The appliance's last interruptible job before this one, if that may run until after a time. */
  private @Nullable String previousOf(Job job, Instant time) {
    return earlierLoadsOf(job)
        .filter(earlier -> earlier instanceof RunTimeJobLoad && earlier.latestEnd().isAfter(time))
        .map(earlier -> ((RunTimeJobLoad) earlier).id())
        .reduce((first, second) -> second)
        .orElse(null);
  }

  private boolean isFollowed(Job job, AvailableTime available, RunTime time) {
    return !time.minOff().isZero()
        && jobs.stream()
            .anyMatch(
                other ->
                    other.appliance().equals(job.appliance())
                        && !other.id().equals(job.id())
                        && other.window().contains(available.doneBy()));
  }

  private Stream<JobLoad> earlierLoadsOf(Job job) {
    return jobs.stream()
        .filter(other -> other.appliance().equals(job.appliance()))
        .flatMap(other -> Stream.ofNullable(jobLoads.get(other.id())));
  }

  private AvailableTime availableOf(
      Job job, Optional<Job> leader, @Nullable ManualOverride override) {
    // A fixed run is over at a known time, so the minimum pause is simply added.
    Duration pause = job.demand() instanceof RunTime time ? time.minOff() : Duration.ZERO;
    Instant ready =
        earlierLoadsOf(job)
            .map(
                earlier ->
                    earlier
                        .latestEnd()
                        .plus(earlier instanceof FixedJobLoad ? pause : Duration.ZERO))
            .reduce(Times.later(now, job.window().notBefore()), Times::later);
    if (leader.isPresent()) {
      Instant end =
          Horizon.backToQuarter(requireNonNull(jobLoads.get(leader.get().id())).earliestEnd());
      ready = Times.later(ready, Times.later(Quarters.ceiling(end), Quarters.next(now)));
    }
    Instant doneBy = job.window().doneBy().plus(situation.delayOf(job));
    Window reach = new Window(ready, Times.later(ready, doneBy).plus(AvailableTime.LONGEST_DELAY));
    List<Window> blocked = new ArrayList<>();
    situation
        .home()
        .applianceOf(job)
        .quietHours()
        .forEach(hours -> blocked.addAll(hours.within(reach, situation.home().zone())));
    if (override != null && !override.output().isOn()) {
      blocked.add(new Window(Quarters.floor(now), override.until()));
    }
    return new AvailableTime(ready, doneBy, blocked);
  }

  private Duration crumbOf(Job job, Charge left) {
    Instant end = now.plus(left.duration());
    Duration over = Duration.between(Quarters.floor(end), end).plusSeconds(1);
    boolean fellBehind =
        job.state() == JobState.RUNNING
            && situation.cars().measured().contains(job.id())
            && !situation.cautious()
            && !left.slowest().equals(left.fastest())
            && Quarters.floor(end).isAfter(now);
    return fellBehind && over.compareTo(LONGEST_CRUMB) <= 0 ? over : Duration.ZERO;
  }

  /** The job that this one follows, unless it is in its last seconds. */
  private Optional<Job> leaderOf(Job job) {
    return situation
        .home()
        .leaderOf(job, jobs)
        .filter(
            leader ->
                !(leader.state() == JobState.RUNNING
                    && Times.isNegligible(leader.remaining(now).duration())));
  }

  private Instant onSince(Job job) {
    List<Window> stretches = job.switchedOn(now).stretches();
    Window last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    return last != null && last.doneBy().equals(now) ? last.notBefore() : now;
  }

  private Instant offSince(Job job) {
    return job.switchedOn(now)
        .end()
        .orElse(situation.lastRunEnd().getOrDefault(job.appliance(), Instant.EPOCH));
  }

  private int depth(Appliance appliance) {
    return appliance.after() == null
        ? 0
        : 1 + depth(situation.home().appliance(appliance.after()).orElseThrow());
  }
}
