package energy.lull.gateway.simulation.backtest;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.VirtualHouse;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the best fixed daily timers, with hindsight over the whole period. It moves one timer at a
 * time to its best quarter hour, on a rough model of the usual home, until none moves.
 */
final class TimerSearch {
  private static final int MAX_ROUNDS = 4;
  private static final List<Integer> HEATING_HOURS = List.of(2, 4, 6);

  private final Scenario scenario;
  private final QuarterBill bill;
  private final double[] unsteeredKwh;
  private final Map<Thermal, double[]> tankKwh = new LinkedHashMap<>();
  private final Map<String, Double> counters = new HashMap<>();

  private record Score(long brokenRules, double cost) {
    boolean beats(Score other) {
      return brokenRules < other.brokenRules
          || (brokenRules == other.brokenRules && cost < other.cost - 1e-6);
    }
  }

  TimerSearch(Scenario scenario) {
    this.scenario = scenario;
    bill = new QuarterBill(scenario);
    unsteeredKwh = new double[scenario.quarters()];
    scenario.home.thermals().stream()
        .filter(each -> each.kind() == Thermal.Kind.TANK)
        .forEach(tank -> tankKwh.put(tank, new double[scenario.quarters()]));
  }

  /** Notes a quarter hour of the usual home. */
  void watch(VirtualHouse house, int quarter) {
    unsteeredKwh[quarter] = since(house, Site.GRID_METER);
    for (Equipment each : scenario.home.equipment()) {
      double kwh = since(house, each.name());
      Optional<Thermal> thermal = scenario.home.thermal(each.name());
      double[] tank = thermal.map(tankKwh::get).orElse(null);
      unsteeredKwh[quarter] -= thermal.isPresent() && tank == null ? 0 : kwh;
      if (tank != null) {
        tank[quarter] = kwh;
      }
    }
  }

  Timers best() {
    Timers best = Timers.NONE;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Timers before = best;
      for (Timers.Line line :
          scenario.jobs.stream()
              .map(job -> Timers.Line.of(job, scenario.home.zone()))
              .distinct()
              .toList()) {
        best = bestStart(best, line);
      }
      for (Thermal tank : tankKwh.keySet()) {
        best = bestHours(best, tank);
      }
      if (best.equals(before)) {
        break;
      }
    }
    return best;
  }

  private Timers bestStart(Timers timers, Timers.Line line) {
    Map<Boolean, List<Job>> moved =
        scenario.jobs.stream()
            .collect(
                Collectors.partitioningBy(
                    job -> leader(job.appliance()).equals(leader(line.appliance()))));
    double[] held = withTanks(timers, unsteeredKwh.clone());
    addJobs(timers, requireNonNull(moved.get(false)), held);
    Stream<Timers> choices =
        IntStream.range(0, 96)
            .mapToObj(quarter -> LocalTime.ofSecondOfDay(900L * quarter))
            .filter(line.window()::contains)
            .map(time -> timers.with(line, time));
    return best(
        timers,
        choices,
        choice -> {
          double[] kwh = held.clone();
          return new Score(addJobs(choice, requireNonNull(moved.get(true)), kwh), bill.of(kwh));
        });
  }

  private Timers bestHours(Timers timers, Thermal tank) {
    double[] held = unsteeredKwh.clone();
    addJobs(timers, scenario.jobs, held);
    Stream<Timers> choices =
        IntStream.range(0, 24)
            .mapToObj(hour -> LocalTime.of(hour, 0))
            .flatMap(
                from ->
                    HEATING_HOURS.stream()
                        .map(
                            hours ->
                                timers.with(tank, new DailyHours(from, from.plusHours(hours)))));
    return best(timers, choices, choice -> new Score(0, bill.of(withTanks(choice, held.clone()))));
  }

  private static Timers best(
      Timers standing, Stream<Timers> choices, Function<Timers, Score> score) {
    Timers best = standing;
    Score bestScore = score.apply(standing);
    for (Timers choice : choices.toList()) {
      Score scored = score.apply(choice);
      if (scored.beats(bestScore)) {
        best = choice;
        bestScore = scored;
      }
    }
    return best;
  }

  /** Adds what the jobs draw, and counts those that end late or run in quiet hours. */
  private long addJobs(Timers timers, List<Job> jobs, double[] kwh) {
    List<Instant> starts = timers.startsOf(jobs, scenario.home);
    long broken = 0;
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      Runs runs = job.demand().unbrokenFrom(starts.get(i));
      Window span = new Window(starts.get(i), runs.end().orElseThrow());
      boolean noisy =
          scenario.home.applianceOf(job).quietHours().stream()
              .anyMatch(quiet -> !quiet.within(span, scenario.home.zone()).isEmpty());
      broken += noisy || span.doneBy().isAfter(job.window().doneBy()) ? 1 : 0;
      runs.list().forEach(run -> add(run, kwh));
    }
    return broken;
  }

  private void add(Run run, double[] kwh) {
    for (int quarter = scenario.quarterOf(run.start());
        quarter < kwh.length && scenario.startOf(quarter).isBefore(run.end());
        quarter++) {
      kwh[quarter] +=
          new Run(
                  Times.later(run.start(), scenario.startOf(quarter)),
                  Times.earlier(run.end(), scenario.startOf(quarter + 1)),
                  run.power())
              .kwh();
    }
  }

  /**
   * Outside its hours, a tank puts off what it usually takes until it has cooled to its set-back.
   */
  private double[] withTanks(Timers timers, double[] kwh) {
    tankKwh.forEach(
        (tank, usual) -> {
          DailyHours hours = timers.heating().get(tank.name());
          double slack =
              (tank.usualC() - Timers.setBackC(tank)) * tank.capacityKwhPerK() / tank.cop();
          double owed = 0;
          for (int quarter = 0; quarter < kwh.length; quarter++) {
            owed += usual[quarter];
            double drawn =
                Math.max(
                    0,
                    Math.min(
                        tank.peak().kw() / 4,
                        hours == null || hours.contains(bill.timeOfDay(quarter))
                            ? owed
                            : owed - slack));
            kwh[quarter] += drawn;
            owed -= drawn;
          }
        });
    return kwh;
  }

  /** The appliance at the head of its chain of "after". */
  private String leader(String appliance) {
    String after = scenario.home.appliance(appliance).orElseThrow().after();
    return after == null ? appliance : leader(after);
  }

  private double since(VirtualHouse house, String source) {
    double now =
        house.reading(source, Quantity.IMPORTED) - house.reading(source, Quantity.EXPORTED);
    return now - Objects.requireNonNullElse(counters.put(source, now), 0.0);
  }
}
