package energy.lull.gateway.plan.search;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Plans a home whose loads are coupled by a limit, solar, a battery or a capacity tariff.
 *
 * <p>Design. Each kind of load can be placed exactly, or nearly so, against a cost per slot with
 * the rest of the plan held ({@link Unit}). The search builds a first plan by priority, then ruins
 * and recreates ({@link Move}): it lifts a few loads that compete for the same time, places them
 * again in a random order on slightly blurred prices, plans the battery anew, and keeps the result
 * unless it is worse. The battery's shadow prices tell the loads what its help would cost ({@link
 * Margins}). Plans compare by shortfall, priority by priority, and only then by cost; one over a
 * limit is never kept, so the search can stop at any step.
 *
 * <p>A capacity charge falls on one slot, so no small move can lower it. The search instead holds
 * the peak at a level, above which every slot pays, and looks for the best level on a line.
 *
 * <p>A step touches a bounded stretch of time, and their number is in proportion to the loads and
 * days, so time grows about linearly. Steps are counted, not timed, and the random numbers are
 * seeded: a problem gives the same plan on any machine.
 */
final class Search {
  private static final int STEPS_A_UNIT_DAY = 32;
  private static final int BATTERY_FACTOR = 2;
  private static final int MAX_STEPS = 400_000;
  private static final int SLOTS_A_DAY = 96;
  private static final double FINEST_LEVEL_KW = 0.002;
  private static final int MAX_LEVELS = 12;

  private final Board board;
  private final Preferences liked;
  private final List<Unit> units;
  private final List<BatteryUnit> batteries;
  private final Margins margins;
  private final Move move;
  private final int steps;
  private Row[] best;
  private double[] bestShortfalls;
  private double bestCost = Margins.NEVER;

  Search(Problem problem, Preferences liked, double effort) {
    this.board = new Board(problem);
    this.liked = liked;
    units = Unit.of(board, liked);
    batteries = Unit.batteriesOf(board);
    // Within a priority, the loads that are hardest to fit go first.

    units.sort(Comparator.comparingInt(Unit::priority).thenComparing(Unit::flexibility));
    margins = Margins.of(board);
    move = new Move(board, margins, units, batteries);
    int unitDays =
        Stream.concat(units.stream(), batteries.stream())
            .mapToInt(unit -> 1 + (unit.window().length() - 1) / SLOTS_A_DAY)
            .sum();
    steps =
        (int)
            Math.min(
                MAX_STEPS,
                effort * STEPS_A_UNIT_DAY * unitDays * (batteries.isEmpty() ? 1 : BATTERY_FACTOR));
    best = board.rows();
    bestShortfalls = board.shortfalls();
  }

  Row[] run() {
    Grid.Peak peak = board.problem.grid().peak();
    board.peakLevelKw =
        board.peakPrice > 0 && peak != null ? peak.alreadyKw() : Double.POSITIVE_INFINITY;
    build();
    if (board.peakPrice > 0) {
      improve(steps / 2);
      searchPeakLevel();
    }
    improve(board.peakPrice > 0 ? steps / 2 : steps);
    return best;
  }

  private void build() {
    Row[] bare = board.rows();
    if (liked.isEmpty()
        || !buildOn(units.stream().filter(unit -> !unit.placeAsBefore()).toList())) {
      board.restore(bare);
      buildOn(units);
    }
    board.keep();
    noteIfBest();
  }

  private boolean buildOn(List<Unit> unplaced) {
    // A battery below its minimum needs the first slots, which the loads would not leave to it.
    Stream<BatteryUnit> low =
        batteries.stream().filter(each -> each.load.startKwh() < each.load.minKwh());
    Stream.concat(low, Stream.concat(unplaced.stream(), batteries.stream()))
        .forEach(
            unit -> {
              unit.lift(board.all);
              unit.place(margins, unit.window());
            });
    return board.isWithinLimits(board.all);
  }

  /** Bisects towards the lowest level that can be held, then tries whether a higher one pays. */
  private void searchPeakLevel() {
    int stepsALevel = steps / 8;
    double tooLow = board.peakLevelKw;
    for (int i = 0; i < MAX_LEVELS && board.highestKw() > tooLow + FINEST_LEVEL_KW; i++) {
      double level = (tooLow + board.highestKw()) / 2;
      if (!tryLevel(level, stepsALevel) || board.highestKw() > level + FINEST_LEVEL_KW) {
        tooLow = level;
      }
    }
    double held =
        Math.max(board.highestKw(), requireNonNull(board.problem.grid().peak()).alreadyKw());
    for (double rise = 0.02;
        rise < 1e4 && (tryLevel(held + rise, stepsALevel) || rise < 0.1);
        rise *= 8) {
      held = Math.max(held, board.highestKw());
    }
    board.peakLevelKw = Math.max(held, board.highestKw());
  }

  /** Says whether the level gave a better plan. The board is left at the best one. */
  private boolean tryLevel(double level, int count) {
    double before = bestCost;
    board.peakLevelKw = level;
    improve(count);
    return bestCost < before - Margins.TIE;
  }

  private void improve(int count) {
    for (int step = 0; step < count; step++) {
      if (move.attempt(1 - (double) step / count)) {
        noteIfBest();
      }
    }
    board.restore(best);
  }

  private void noteIfBest() {
    double cost = board.trueCost();
    int served = bestCost == Margins.NEVER ? -1 : board.compareShortfalls(bestShortfalls);
    if (served < 0 || (served == 0 && cost < bestCost - Margins.TIE)) {
      best = board.rows();
      bestShortfalls = board.shortfalls();
      bestCost = cost;
    }
  }
}
