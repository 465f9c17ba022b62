package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Preference;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.check.Validator;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Plans a home. While nothing couples the loads, each one's cheapest row is part of the cheapest
 * plan (Hashmi 2018, corollary II.0.1), so that is tried first. Only a home in which it does not
 * hold goes to the {@link Search}.
 */
public final class Planner {
  /** The effort of {@code lull solve}. */
  static final double FULL_EFFORT = 1;

  private Planner() {}

  public static Plan plan(Problem problem) {
    return plan(problem, List.of(), FULL_EFFORT);
  }

  /**
   * The cheapest plan that is found, where each preference that is followed counts as money saved.
   *
   * @param effort scales the number of steps that the search takes; 0 gives its first valid plan
   */
  public static Plan plan(Problem problem, List<Preference> preferences, double effort) {
    Preferences liked = new Preferences(problem, preferences);
    Board found =
        eachAlone(problem, liked).orElseGet(() -> new Search(problem, liked, effort).run());
    Map<String, Series> rows = new LinkedHashMap<>();
    for (int index = 0; index < problem.loads().size(); index++) {
      Load load = problem.loads().get(index);
      rows.put(
          load.id(),
          load.isCurtailment()
              ? Series.of(
                  problem.slots().count(), slot -> found.settledKw(slot) - found.gridKw[slot])
              : Series.of(found.row(index).kw));
    }
    Plan plan = new Plan(problem.cost(rows), rows, Validator.unmet(problem, rows));
    List<String> faults = Validator.faults(problem, plan);
    if (!faults.isEmpty()) {
      throw new IllegalStateException("the planner broke its own rules: " + faults);
    }
    return plan;
  }

  /** The rows that are best for each load alone, if together they are the best plan. */
  private static Optional<Board> eachAlone(Problem problem, Preferences liked) {
    Grid grid = problem.grid();
    boolean onePrice =
        IntStream.range(0, problem.slots().count())
            .allMatch(
                slot ->
                    grid.fixedKw(slot) >= 0
                        || grid.exportPrice().get(slot) == grid.importPrice().get(slot));
    if (!onePrice
        || problem.loads().stream()
            .anyMatch(
                load -> load.canDischarge() || load.isCurtailment() || load.previous() != null)) {
      return Optional.empty();
    }
    Board board = new Board(problem);
    Margins margins = Margins.unlimited(board);
    List<Unit> units = Unit.of(board, liked, new Labels());
    // A tank planned finely is the dearest step, so a limit that the rest break is noticed first.
    units.sort(Comparator.comparing(unit -> unit.flexibility() == Unit.Flexibility.BAND));
    for (Unit unit : units) {
      unit.placeAlone(margins);
      if (!board.isWithinLimits(board.all) || board.peakCost() > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(board);
  }
}
