package energy.lull.gateway.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.check.Validator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static void assertExact(Problem problem) {
    Plan plan = Planner.plan(problem);
    OptionalDouble best = BruteForce.cheapest(problem);

    assertThat(Validator.faults(problem, plan)).isEmpty();
    assertThat(plan.unmet().isEmpty()).as("all is met in %s", problem).isEqualTo(best.isPresent());
    best.ifPresent(cost -> assertThat(plan.cost()).as("%s", problem).isCloseTo(cost, within(1e-9)));
  }

  @Property(tries = 300, seed = "1")
  void cycles_that_follow_one_another_cost_what_brute_force_finds(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 9);
    assertExact(
        make.problem(
            List.of(
                make.cycle("b", "a"),
                make.cycle("a", null),
                make.cycle("c", seed % 2 == 0 ? "a" : "b"))));
  }

  @Property(tries = 500, seed = "2")
  void a_runtime_load_costs_what_brute_force_finds(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 9);
    assertExact(make.problem(List.of(make.runtime("pump"))));
  }

  @Property(tries = 200, seed = "3")
  void an_energy_load_costs_what_brute_force_finds(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 6);
    assertExact(make.problem(List.of(make.energy("car"))));
  }

  @Property(tries = 1000, seed = "4")
  void with_a_short_first_slot_there_is_still_always_a_valid_plan(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 8);
    Problem whole =
        make.problem(
            List.of(
                make.runtime("pump"),
                make.energy("car"),
                make.cycle("a", null),
                make.cycle("b", "a")));
    Problem problem = make.shortened(whole);

    assertThat(Validator.faults(problem, Planner.plan(problem))).isEmpty();
    assertThat(ProblemReader.read(ProblemWriter.write(problem).toString())).isEqualTo(problem);
  }

  @Test
  void a_car_that_cannot_fill_gets_what_fits_and_the_boiler_is_planned_as_usual() {
    Plan plan =
        Planner.plan(
            ProblemReader.read(
                """
        {"start": "2026-03-01T00:00:00Z", "slotMinutes": 60, "importPrice": [0.4, 0.3, 0.1], "loads": [
          {"id": "car", "kind": "energy", "energyKwh": 40, "minKw": 4.14, "maxKw": 11, "from": 1, "until": 2},
          {"id": "boiler", "kind": "runtime", "powerKw": 3, "slots": 1, "from": 0, "until": 3}]}
        """));

    assertThat(plan.of("car")).isEqualTo(Series.of(0, 11, 0));
    assertThat(plan.of("boiler")).isEqualTo(Series.of(0, 0, 3));
    assertThat(plan.unmet())
        .containsExactly(new Plan.Unmet("car", "gets 11.0 of 40.0 kWh by slot 2"));
  }

  @Property(tries = 300, seed = "5")
  void a_thermal_load_costs_what_brute_force_finds(@ForAll long seed) {
    RandomProblems make = new RandomProblems(new Random(seed), 9);
    assertExact(make.problem(List.of(make.thermal("tank"))));
  }
}
