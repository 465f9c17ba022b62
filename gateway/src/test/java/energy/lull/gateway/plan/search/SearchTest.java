package energy.lull.gateway.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Preference;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.check.Validator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Homes whose loads are coupled. */
class SearchTest {
  private static Problem everything(RandomProblems make) {
    return make.coupled(
        List.of(
            make.cycle("a", null),
            make.cycle("b", "a"),
            make.cycle("c", "a"),
            make.runtime("pump"),
            make.energy("car"),
            make.thermal("tank"),
            make.battery("one", 0.9),
            make.battery("two", 0.8)));
  }

  private static Problem read(String grid, String loads) {
    return ProblemReader.read(
        ("{'start': '2026-03-01T00:00:00Z', 'slotMinutes': 60, "
                + grid
                + ", 'loads': ["
                + loads
                + "]}")
            .replace('\'', '"'));
  }

  @Test
  void small_coupled_problems_nearly_always_cost_what_brute_force_finds() {
    int possible = 0;
    List<Integer> dearer = new ArrayList<>();
    for (int seed = 0; seed < 600; seed++) {
      RandomProblems make = new RandomProblems(new Random(seed), 5);
      List<Load> loads =
          new ArrayList<>(
              List.of(
                  make.cycle("a", null),
                  make.runtime("pump"),
                  make.energy("car"),
                  make.thermal("tank"),
                  make.battery("battery", 1)));
      Collections.shuffle(loads, make.random());
      Problem problem = make.coupled(loads.subList(0, 2 + seed % 2));
      OptionalDouble best = BruteForce.cheapest(problem);
      if (best.isPresent()) {
        Plan plan = Planner.plan(problem);
        possible++;
        assertThat(plan.unmet()).as("seed %d", seed).isEmpty();
        if (plan.cost() > best.getAsDouble() + 1e-3) {
          dearer.add(seed);
        }
      }
    }

    // The search is a heuristic, so it is held to a rate and not to every case.
    assertThat(possible).isGreaterThan(150);
    assertThat(dearer).hasSizeLessThanOrEqualTo(possible / 50);
  }

  @Property(tries = 300, seed = "1")
  void any_problem_gets_a_valid_plan_and_survives_being_written_down(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 4 + (int) Math.floorMod(seed, 20L));
    Problem problem = seed % 3 == 0 ? make.shortened(everything(make)) : everything(make);

    assertThat(Validator.faults(problem, Planner.plan(problem, List.of(), 0.1))).isEmpty();
    assertThat(ProblemReader.read(ProblemWriter.write(problem).toString())).isEqualTo(problem);
  }

  @Property(tries = 300, seed = "3")
  void so_does_one_with_an_inverter_a_heat_pump_and_goals(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 4 + (int) Math.floorMod(seed, 20L));
    Problem problem = make.modern();

    assertThat(Validator.faults(problem, Planner.plan(problem, List.of(), 0.2))).isEmpty();
    assertThat(ProblemReader.read(ProblemWriter.write(problem).toString())).isEqualTo(problem);
  }

  @Property(tries = 200, seed = "4")
  void a_stale_row_for_a_store_to_start_from_never_spoils_the_plan(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 12);
    Problem problem = everything(make);
    List<Preference> starts =
        Stream.of("tank", "one", "two")
            .map(
                id ->
                    new Preference(
                        id,
                        Series.of(12, slot -> make.random().nextInt(id.equals("tank") ? 0 : -3, 4)),
                        0))
            .toList();

    assertThat(Validator.faults(problem, Planner.plan(problem, starts, 0.03))).isEmpty();
  }

  @Test
  void curtailment_gives_way_while_a_load_peaks() {
    Plan plan =
        Planner.plan(
            read(
                "'importPrice': [0.3], 'solarKw': 5, 'importLimitKw': 1, 'exportLimitKw': 0",
                "{'id': 'a', 'kind': 'cycle', 'profileKw': [1], 'peakKw': [3], 'from': 0, 'until': 1}, {'id': 's', 'kind': 'curtailment'}"));

    assertThat(plan.powerKw().values()).containsExactly(Series.of(1), Series.of(4));
  }

  @Property(tries = 10, seed = "2")
  void a_long_horizon_gets_a_valid_plan_however_little_work_is_allowed(@ForAll long seed) {
    Problem problem = everything(new RandomProblems(new Random(seed), 300));

    assertThat(Validator.faults(problem, Planner.plan(problem, List.of(), 0))).isEmpty();
    assertThat(Validator.faults(problem, Planner.plan(problem, List.of(), 0.02))).isEmpty();
  }

  @Test
  void a_search_that_is_stopped_early_gives_the_best_that_it_has_found() {
    int bettered = 0;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = everything(new RandomProblems(new Random(seed), 24));
      Plan first = Planner.plan(problem, List.of(), 0);
      Plan later = Planner.plan(problem, List.of(), 0.02);

      // A plan that serves more may cost more.
      if (first.unmet().isEmpty()) {
        assertThat(later.unmet()).isEmpty();
        assertThat(later.cost()).as("seed %d", seed).isLessThanOrEqualTo(first.cost() + 1e-9);
        bettered += later.cost() < first.cost() - 1e-6 ? 1 : 0;
      }
    }

    assertThat(bettered).isPositive();
  }

  @Test
  void the_same_problem_gives_the_same_plan_ten_times() {
    Problem problem = everything(new RandomProblems(new Random(5), 24));

    assertThat(Stream.generate(() -> Planner.plan(problem, List.of(), 0.2)).limit(10).distinct())
        .hasSize(1);
  }

  @Test
  void where_not_all_fits_the_higher_priority_is_served() {
    String loads =
        "{'id': 'car', 'kind': 'energy', 'energyKwh': 8, 'maxKw': 5, 'from': 0, 'until': 2, 'priority': CAR}, {'id': 'pump', 'kind': 'runtime', 'powerKw': 2, 'slots': 2, 'from': 0, 'until': 2, 'priority': 2}";
    String grid = "'importPrice': [0.1, 0.3], 'importLimitKw': 5";

    assertThat(Planner.plan(read(grid, loads.replace("CAR", "1"))).unmet())
        .containsExactly(new Plan.Unmet("pump", "runs for 60 of 120 minutes by slot 2"));
    assertThat(Planner.plan(read(grid, loads.replace("CAR", "3"))).unmet())
        .containsExactly(new Plan.Unmet("car", "gets 6.0 of 8.0 kWh by slot 2"));
  }

  @Test
  void a_limit_is_held_against_peak_power_and_a_group_against_its_members() {
    String two =
        "{'id': 'a', 'kind': 'cycle', 'profileKw': [1], 'peakKw': [2], 'from': 0, 'until': 2}, {'id': 'b', 'kind': 'cycle', 'profileKw': [1.5], 'from': 0, 'until': 2}";
    String prices = "'importPrice': [0.1, 0.3], ";

    assertThat(Planner.plan(read(prices + "'importLimitKw': 3.5", two)).of("a"))
        .isEqualTo(Series.of(1, 0));
    assertThat(Planner.plan(read(prices + "'importLimitKw': 3", two)).of("a"))
        .isEqualTo(Series.of(0, 1));
    assertThat(
            Planner.plan(
                    read(
                        prices + "'groups': [{'id': 'L1', 'loads': ['a', 'b'], 'limitKw': 3}]",
                        two))
                .of("a"))
        .isEqualTo(Series.of(0, 1));
  }

  @Test
  void a_replan_keeps_the_old_plan_unless_the_new_one_is_really_better() {
    String two =
        "{'id': 'a', 'kind': 'cycle', 'profileKw': [2], 'from': 0, 'until': 3}, {'id': 'b', 'kind': 'runtime', 'powerKw': 2, 'slots': 1, 'from': 0, 'until': 3}";
    List<Preference> standing =
        List.of(
            new Preference("a", Series.of(0, 0, 2), 0.02),
            new Preference("b", Series.of(0, 2, 0), 0.02));

    assertThat(
            Planner.plan(
                    read("'importPrice': [0.195, 0.2, 0.2], 'importLimitKw': 3", two), standing, 1)
                .powerKw()
                .values())
        .containsExactly(Series.of(0, 0, 2), Series.of(0, 2, 0));
    assertThat(
            Planner.plan(
                    read("'importPrice': [0.1, 0.2, 0.2], 'importLimitKw': 3", two), standing, 1)
                .cost())
        .isCloseTo(0.6, within(1e-9));
  }

  @Test
  void a_battery_below_its_minimum_is_filled_at_once_and_says_so_if_that_takes_time() {
    String battery =
        "{'id': 'b', 'kind': 'battery', 'startKwh': 0, 'minKwh': 2, 'maxKwh': 5, 'endKwh': 0, 'chargeKw': KW, 'dischargeKw': 3, 'efficiency': 1, 'wearPerKwh': 0}";
    String prices = "'importPrice': [0.3, 0.2, 0.1]";

    assertThat(Planner.plan(read(prices, battery.replace("KW", "3"))).of("b"))
        .isEqualTo(Series.of(2, 0, 0));
    assertThat(Planner.plan(read(prices, battery.replace("KW", "1"))).unmet())
        .containsExactly(new Plan.Unmet("b", "holds 1.0 kWh after slot 0, outside 2.0 to 5.0"));
  }
}
