package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.dr.Indices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One step of the feeder's controller: it holds loads, one at a time, until the limits are kept.
 */
final class Relief {
  /**
   * A load that waits for one step.
   *
   * @param voltageGain its part of the sum of ratios in (10)
   */
  record Hold(Place place, Load load, double kw, double voltageGain) {}

  /** The grid with those loads held. */
  record Result(GridState grid, List<Hold> holds) {}

  private record Candidate(Place place, Load load, double kw, Indices indices) {}

  private final Control control;
  private final Ranking ranking;
  private final List<Candidate> candidates = new ArrayList<>();
  private GridState grid;

  private Relief(Control control, List<House> houses, int step, GridState grid) {
    this.control = control;
    this.grid = grid;
    ranking = Ranking.of(grid);
    for (House house : houses) {
      // By (9), the least sensitive house of a phase is never chosen.
      if (ranking.rank(house.place()) > 0) {
        house
            .yielding(step)
            .map(load -> new Candidate(house.place(), load, load.wantedKw(step), load.indices()))
            .forEach(candidates::add);
      }
    }
  }

  static Result of(Control control, List<House> houses, int step) {
    GridState wanted = GridState.of(Series.of(houses.size(), i -> houses.get(i).wantedKw(step)));
    boolean needed =
        switch (control) {
          case NONE -> false;
          case OVERLOAD -> wanted.overloadKva() > 0;
          case OVERLOAD_AND_VOLTAGE ->
              wanted.overloadKva() > 0 || wanted.lowestPu() < GridState.LOWEST_PU;
        };
    return needed ? new Relief(control, houses, step, wanted).run() : new Result(wanted, List.of());
  }

  /** For each house of the conductor that is below the limit, the share of its gap that closes. */
  static double voltageGain(Place place, GridState before, GridState after) {
    return place.conductor().stream()
        .filter(each -> before.sagPu(each) > 0)
        .mapToDouble(each -> 1 - after.sagPu(each) / before.sagPu(each))
        .sum();
  }

  private Result run() {
    List<Hold> holds = new ArrayList<>();
    for (Optional<Candidate> next = choose(); next.isPresent(); next = choose()) {
      Candidate chosen = next.get();
      GridState eased = grid.withChange(chosen.place(), -chosen.kw());
      holds.add(
          new Hold(
              chosen.place(),
              chosen.load(),
              chosen.kw(),
              voltageGain(chosen.place(), grid, eased)));
      candidates.remove(chosen);
      grid = eased;
    }
    return new Result(grid, List.copyOf(holds));
  }

  /** Low voltages come first, since what is held for them eases the transformer too. */
  private Optional<Candidate> choose() {
    double overloadKva = grid.overloadKva();
    Optional<Candidate> forVoltage =
        control == Control.OVERLOAD_AND_VOLTAGE ? best(this::shareOfSagKw) : Optional.empty();
    return forVoltage.or(() -> best(place -> overloadKva / Place.ALL.size()));
  }

  /** What each house of a conductor would give up to lift its far end to the limit, roughly. */
  private double shareOfSagKw(Place place) {
    Place end = place.conductor().get(Place.POLES - 1);
    return grid.sagPu(end) / (Place.POLES * ranking.sensitivityPuPerKw(end));
  }

  /** (9), among the houses that anything is required of. The fifth index, (4), compares houses. */
  private Optional<Candidate> best(ToDoubleFunction<Place> requiredKw) {
    double highestKw = grid.drawsKw().stream().max().orElseThrow();
    ToDoubleFunction<Candidate> decision =
        each ->
            ranking.rank(each.place())
                * (each.indices().decision(each.kw(), requiredKw.applyAsDouble(each.place()))
                    + grid.drawKw(each.place()) / highestKw);
    return candidates.stream()
        .filter(each -> requiredKw.applyAsDouble(each.place()) > 0)
        .max(Comparator.comparingDouble(decision));
  }
}
