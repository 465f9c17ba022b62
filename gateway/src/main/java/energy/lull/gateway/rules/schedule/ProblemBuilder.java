package energy.lull.gateway.rules.schedule;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.plan.Curtailment;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Preference;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.forecast.ForecastError;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the planner's problem from a situation. It is immutable, so any thread may solve it. */
public final class ProblemBuilder {
  private static final Duration SHORTEST_HORIZON = Duration.ofHours(24);

  /** Makes the usual time win over the current plan where both cost the same. */
  private static final double USUAL_FIRST = 1e-7;

  // A replan starts from the current plan, so it needs little search unless the inputs changed
  // much.
  private static final double EFFORT_WITH_NEWS = 0.25;
  private static final double ROUTINE_EFFORT = 0.03;

  private final Home home;
  private final Horizon horizon;
  private final Map<String, JobLoad> jobLoads;
  private final Set<String> brokenDeals;
  private final List<StorageState> storages;
  private final Map<String, String> names = new LinkedHashMap<>();
  private final Map<String, Series> usualRows = new HashMap<>();
  private final Map<String, StoragePlan> standing;
  private final ForecastError error;
  private final Delays delays;
  private final List<Preference> preferences = new ArrayList<>();
  private final Problem careful;
  private final Relaxation relaxation;

  /**
   * Builds problems over one common horizon, since the costs of plans of different lengths cannot
   * be compared.
   */
  public static List<ProblemBuilder> alike(List<Situation> situations) {
    List<ProblemBuilder> own = situations.stream().map(ProblemBuilder::new).toList();
    Instant end = own.stream().map(ProblemBuilder::end).reduce(Instant.EPOCH, Times::later);
    return IntStream.range(0, own.size())
        .mapToObj(
            i ->
                own.get(i).end().equals(end)
                    ? own.get(i)
                    : new ProblemBuilder(situations.get(i), end))
        .toList();
  }

  private ProblemBuilder(Situation situation) {
    this(situation, Quarters.floor(situation.now()).plus(SHORTEST_HORIZON));
  }

  private ProblemBuilder(Situation situation, Instant atLeastUntil) {
    JobConstraints constraints = new JobConstraints(situation);
    Instant now = situation.now();
    home = situation.home();
    jobLoads = constraints.jobLoads();
    brokenDeals = constraints.brokenDeals();
    storages = situation.storages();
    standing = situation.standing() == null ? Map.of() : situation.standing().storages();
    error = situation.outlook().error();
    // Deadlines count even for a fixed job, so that plans with and without an offer compare.
    Stream<Instant> ends =
        Stream.concat(
            jobLoads.values().stream().map(JobLoad::latestEnd),
            situation.jobs().stream().map(job -> job.window().doneBy()));
    horizon = new Horizon(now, ends.reduce(atLeastUntil, Times::later));
    constraints.jobs().forEach(job -> names.put(job.id(), job.appliance()));
    storages.forEach(storage -> names.put(storage.id(home), storage.equipment().name()));
    delays = new Delays(constraints.jobs(), situation);
    careful = problem(constraints.jobs(), situation, Margin.KEPT);
    boolean limited =
        home.site().fuse() != null
            || !home.site().groups().isEmpty()
            || !situation.limitConstraints().isEmpty();
    Problem lean = limited ? problem(constraints.jobs(), situation, Margin.GIVEN_UP) : null;
    constraints
        .jobs()
        .forEach(job -> prefer(job, constraints.caughtUp(job.spec().usualStart()), situation));
    boolean news =
        situation.newPrices()
            || constraints.jobs().stream().anyMatch(job -> situation.standingRuns(job).isEmpty());
    LimitConstraints limits = situation.limitConstraints();
    for (StorageState storage : storages) {
      StoragePlan planned = news ? null : standing.get(storage.equipment().name());
      if (planned != null) {
        preferences.add(new Preference(storage.id(home), horizon.levels(planned.runs()), 0));
      }
      limits = storage.mustHeat(now) ? limits.sparing(storage.equipment()) : limits;
    }
    relaxation =
        new Relaxation(
            careful,
            lean,
            limits,
            names,
            preferences,
            news ? EFFORT_WITH_NEWS : ROUTINE_EFFORT,
            now);
  }

  /**
   * A note on why a load runs when it does takes a plan of its own, so only the {@code explained}
   * ones get one.
   */
  public Timetable solve(Predicate<String> explained) {
    Relaxation.Attempt best = relaxation.best();
    Problem problem = best.problem();
    Plan plan = best.plan();
    PlanExplainer explainer = new PlanExplainer(home, best, names, usualRows);
    Map<String, Runs> runs = new HashMap<>();
    Map<String, Message> notes = new HashMap<>();
    Map<String, StoragePlan> storagePlans = new HashMap<>();
    for (Load load : problem.loads()) {
      JobLoad jobLoad = jobLoads.get(load.id());
      if (jobLoad != null) {
        runs.put(load.id(), jobLoad.runs(plan.of(load.id()), horizon));
        if (explained.test(load.id())) {
          explainer.note(load).ifPresent(note -> notes.put(load.id(), note));
        }
      }
      for (StorageState storage : storages) {
        if (storage.id(home).equals(load.id())) {
          storagePlans.put(
              storage.equipment().name(),
              storage.planOf(
                  load,
                  new StorageState.Solved(
                      problem, plan, horizon, error, standing.get(storage.equipment().name()))));
          if (explained.test(load.id()) && !load.canDischarge() && !plan.meets(load.id())) {
            explainer.rival(load).ifPresent(note -> notes.put(load.id(), note));
          }
        }
      }
    }
    Map<String, Duration> nextDelays = delays.after(runs);
    return new Timetable(
        horizon.now(),
        problem,
        plan,
        Map.copyOf(runs),
        Map.copyOf(notes),
        Map.copyOf(storagePlans),
        brokenDeals,
        nextDelays,
        best.leewayKw(),
        !nextDelays.equals(delays.granted()),
        Duration.ZERO);
  }

  private Instant end() {
    return horizon.slots().startOf(horizon.slots().count());
  }

  private Problem problem(List<Job> jobs, Situation situation, Margin margin) {
    List<Load> loads = new ArrayList<>();
    for (Job job : jobs) {
      JobLoad jobLoad = margin == Margin.KEPT ? jobLoadOf(job) : jobLoadOf(job).withoutMargin();
      loads.add(jobLoad.load(horizon, home.applianceOf(job).priority()));
    }
    Grid grid = grid(situation, margin);
    storages.forEach(storage -> loads.add(storage.load(horizon.slots(), grid, situation, margin)));
    Generation generation = home.site().generation();
    if (generation.curtails()
        || generation.feedInLimit() != null
        || home.batteries().stream().anyMatch(battery -> battery.inverterPower() != null)) {
      loads.add(new Curtailment("curtailed sun", Load.DEFAULT_PRIORITY, !generation.curtails()));
    }
    return new Problem(horizon.slots(), grid, groups(), loads);
  }

  private Grid grid(Situation situation, Margin margin) {
    Slots slots = horizon.slots();
    List<Price> prices = situation.prices().between(slots.start(), slots.startOf(slots.count()));
    Outlook outlook = situation.outlook();
    Series base = Series.of(slots.count(), slot -> outlook.baseKw().at(slots.startOf(slot)));
    Series solar = Series.of(slots.count(), slot -> outlook.solarKw().at(slots.startOf(slot)));
    double fuseKw = home.site().fuse() == null ? Double.POSITIVE_INFINITY : home.site().fuse().kw();
    // The fuse must hold even if a cloud comes, or the base load is higher than it was yesterday.
    double doubt = home.site().metered() && margin == Margin.KEPT ? 1 : 0;
    Series limit =
        Series.of(
            slots.count(), slot -> Math.max(0, fuseKw - solar.get(slot) - doubt * base.get(slot)));
    return new Grid(
        Series.of(slots.count(), slot -> prices.get(slot).perKwh()),
        Series.of(slots.count(), slot -> prices.get(slot).exportPerKwh()),
        base,
        solar,
        limit,
        Series.constant(slots.count(), home.site().generation().feedInLimitKw()),
        outlook.peak() == null ? null : outlook.peak().over(slots));
  }

  private List<GroupLimit> groups() {
    return home.site().groupsWithPhases().stream()
        .map(
            group ->
                new GroupLimit(
                    group.name(),
                    names.keySet().stream()
                        .filter(id -> group.members().contains(names.get(id)))
                        .toList(),
                    Series.constant(horizon.slots().count(), group.limit().kw())))
        .toList();
  }

  private void prefer(Job job, Instant usual, Situation situation) {
    JobLoad jobLoad = jobLoadOf(job);
    if (job.state() == JobState.PLANNED && !usual.isBefore(situation.now())) {
      jobLoad
          .rowFrom(usual, horizon)
          .ifPresent(
              row -> {
                usualRows.put(job.id(), row);
                prefer(job, row, home.minSaving() + error.riskOfMoving(row, careful) + USUAL_FIRST);
              });
    }
    boolean beganAsUsual =
        job.switchedOn(situation.now())
            .start()
            .filter(
                start -> Times.isNegligible(Duration.between(job.spec().usualStart(), start).abs()))
            .isPresent();
    situation
        .standingRuns(job)
        .flatMap(runs -> jobLoad.rowOf(runs, horizon))
        .ifPresent(
            row ->
                prefer(
                    job,
                    row,
                    home.minSaving() + (beganAsUsual ? error.riskOfMoving(row, careful) : 0)));
  }

  /**
   * The planner sees whole slots; the part of one that will be cut off must not count against it.
   */
  private void prefer(Job job, Series row, double worth) {
    Runs runs = jobLoadOf(job).runs(row, horizon);
    double cutKwh = Math.max(0, horizon.slots().kwh(row) - runs.kwh());
    int lastSlot = runs.end().map(end -> horizon.slotHolding(end.minusSeconds(1))).orElse(0);
    double price = careful.grid().importPrice().get(Math.min(lastSlot, row.size() - 1));
    preferences.add(new Preference(job.id(), row, worth + Math.max(0, cutKwh * price)));
  }

  private JobLoad jobLoadOf(Job job) {
    return requireNonNull(jobLoads.get(job.id()));
  }
}
