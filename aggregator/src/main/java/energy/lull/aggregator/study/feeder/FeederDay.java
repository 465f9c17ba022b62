package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.plan.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One day under one kind of control.
 *
 * @param houses as the day has left them
 * @param grids one for each step
 * @param roomSatisfaction the mean of all rooms, in each step
 * @param earnings in the order of the houses
 */
record FeederDay(
    Control control,
    List<House> houses,
    List<GridState> grids,
    Series roomSatisfaction,
    List<Earnings> earnings) {

  static FeederDay run(Control control, long seed) {
    List<House> houses = Households.of(seed);
    List<GridState> grids = new ArrayList<>();
    List<Earnings> earnings = new ArrayList<>(Collections.nCopies(houses.size(), Earnings.NONE));
    double[] satisfaction = new double[Steps.A_DAY];
    Set<Load> waiting = Set.of();
    for (int step = 0; step < Steps.A_DAY; step++) {
      Relief.Result relief = Relief.of(control, houses, step);
      grids.add(relief.grid());
      for (Relief.Hold hold : relief.holds()) {
        earnings.set(
            hold.place().index(),
            earnings.get(hold.place().index()).with(hold, waiting.contains(hold.load())));
      }
      waiting = relief.holds().stream().map(Relief.Hold::load).collect(Collectors.toSet());
      advance(houses, step, waiting);
      satisfaction[step] =
          houses.stream()
              .mapToDouble(house -> house.room().indices().satisfaction())
              .average()
              .orElseThrow();
    }
    return new FeederDay(
        control, houses, List.copyOf(grids), Series.of(satisfaction), List.copyOf(earnings));
  }

  private static void advance(List<House> houses, int step, Set<Load> held) {
    houses.stream().flatMap(House::loads).forEach(load -> load.advance(step, held.contains(load)));
  }

  Series each(ToDoubleFunction<GridState> reading) {
    return Series.of(grids.size(), step -> reading.applyAsDouble(grids.get(step)));
  }

  int peakStep() {
    return IntStream.range(0, grids.size())
        .boxed()
        .max(Comparator.comparingDouble(step -> grids.get(step).transformerKva()))
        .orElseThrow();
  }

  double peakKva() {
    return grids.get(peakStep()).transformerKva();
  }

  double lowestPu() {
    return each(GridState::lowestPu).stream().min().orElseThrow();
  }

  double minutes(Predicate<GridState> condition) {
    return Steps.MINUTES * (double) grids.stream().filter(condition).count();
  }

  /** The energy of a power over the day. */
  double integral(ToDoubleFunction<GridState> power) {
    return Steps.HOURS * each(power).stream().sum();
  }

  /** Each step at the price of its time of day, so that one day's prices are enough. */
  double cost(Series perKwh) {
    return IntStream.range(0, grids.size())
        .mapToDouble(
            step ->
                Steps.HOURS
                    * grids.get(step).suppliedKw()
                    * perKwh.get(Steps.minuteOfDay(step) * perKwh.size() / (24 * 60)))
        .sum();
  }

  Stream<Task> tasks() {
    return houses.stream().flatMap(house -> house.tasks().stream());
  }

  double tasksKwh() {
    return tasks().mapToDouble(Task::usedKwh).sum();
  }

  double storesKwh() {
    return houses.stream()
        .mapToDouble(house -> house.tank().usedKwh() + house.room().usedKwh())
        .sum();
  }

  double warmestRoomC() {
    return houses.stream().mapToDouble(house -> house.room().worstC()).max().orElseThrow();
  }

  double coldestTankC() {
    return houses.stream().mapToDouble(house -> house.tank().worstC()).min().orElseThrow();
  }

  long carsFullAt(double hour) {
    return tasks()
        .filter(task -> task.kind() == Task.Kind.CAR && task.wasDoneBy(Steps.at(hour)))
        .count();
  }

  double earned(ToDoubleFunction<Earnings> part) {
    return earnings.stream().mapToDouble(part).sum();
  }

  /** The mean over the houses at one distance from the transformer. */
  double earnedAtPole(int pole, ToDoubleFunction<Earnings> part) {
    return Place.meanAtPole(pole, place -> part.applyAsDouble(earnings.get(place.index())));
  }
}
