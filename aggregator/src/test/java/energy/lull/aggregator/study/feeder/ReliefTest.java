package energy.lull.aggregator.study.feeder;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class ReliefTest {
  private static final Place END = new Place(0, 0, 9);

  private static Task task(Task.Kind kind, int priority) {
    return new Task(new Task.Request(kind, priority, 2, 10, 0, 100));
  }

  private static List<House> street(
      ToDoubleFunction<Place> baseKw, Function<Place, List<Task>> tasks) {
    // A tank starts the day switched off.
    Store idle = Households.of(1).get(0).tank();
    return Place.ALL.stream()
        .map(
            place ->
                new House(
                    place,
                    Series.constant(2, baseKw.applyAsDouble(place)),
                    idle,
                    idle,
                    tasks.apply(place)))
        .toList();
  }

  /** The conductor carries about 5 kW a house, so it sags only while the cars charge. */
  private static List<House> oneSaggingConductor() {
    return oneConductorWithCars(4);
  }

  private static List<House> oneConductorWithCars(double baseKw) {
    return street(
        place -> END.conductor().contains(place) ? baseKw : 0,
        place -> List.of(task(Task.Kind.CAR, 4)));
  }

  @Test
  void a_low_voltage_is_lifted_from_the_far_end_of_its_own_conductor_and_no_further() {
    Relief.Result result = Relief.of(Control.OVERLOAD_AND_VOLTAGE, oneSaggingConductor(), 0);

    Relief.Hold last = result.holds().get(result.holds().size() - 1);
    assertThat(result.holds())
        .extracting(Relief.Hold::place)
        .startsWith(END)
        .isSubsetOf(END.conductor());
    assertThat(result.grid().lowestPu()).isGreaterThanOrEqualTo(0.94);
    assertThat(result.grid().withChange(last.place(), last.kw()).lowestPu()).isLessThan(0.94);
  }

  @Test
  void a_base_load_that_sags_by_itself_stays_low_although_the_cars_are_held() {
    Relief.Result result = Relief.of(Control.OVERLOAD_AND_VOLTAGE, oneConductorWithCars(6), 0);

    assertThat(result.holds())
        .extracting(Relief.Hold::place)
        .containsAll(END.conductor().subList(1, Place.POLES));
    assertThat(result.grid().lowestPu()).isLessThan(0.94);
  }

  @Test
  void overload_control_ignores_a_low_voltage() {
    Relief.Result result = Relief.of(Control.OVERLOAD, oneSaggingConductor(), 0);

    assertThat(result.holds()).isEmpty();
    assertThat(result.grid().lowestPu()).isLessThan(0.94);
  }

  @Test
  void a_house_gives_up_what_it_values_least_first_and_never_a_running_wash() {
    Task wash = task(Task.Kind.CYCLE, 7);
    Task car = task(Task.Kind.CAR, 3);
    Task pool = task(Task.Kind.POOL, 6);
    wash.advance(0, false);

    Relief.Result result =
        Relief.of(
            Control.OVERLOAD,
            street(place -> 5, place -> place.equals(END) ? List.of(wash, car, pool) : List.of()),
            1);

    assertThat(result.holds()).extracting(Relief.Hold::load).containsExactly(pool, car);
    assertThat(result.grid().overloadKva()).isPositive();
  }

  @Test
  void closing_every_gap_gains_one_for_each_house_that_was_below_the_limit() {
    GridState before = Relief.of(Control.NONE, oneSaggingConductor(), 0).grid();
    long low = Place.ALL.stream().filter(place -> before.sagPu(place) > 0).count();

    assertThat(low).isPositive();
    assertThat(Relief.voltageGain(END, before, before.withChange(END, -20)))
        .isEqualTo((double) low);
    assertThat(Relief.voltageGain(END, before, before)).isZero();
  }
}
