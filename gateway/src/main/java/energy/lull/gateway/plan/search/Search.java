package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Problem;
import java.util.Arrays;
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
 * limit is never kept, so the search can stop at any step. Under a capacity charge, it looks for
 * the best {@link PeakLevel} on a line.
 *
 * <p>A step touches a bounded stretch of time, and their number is in proportion to the loads and
 * days, so time grows about linearly. Steps are counted, not timed, and the random numbers are
 * seeded: a problem gives the same plan on any machine.
 */
final class Search {
  private static final int STEPS_A_UNIT_DAY = 32;

  /** A battery, or a shared compressor, ties all loads together and needs more steps. */
  private static final int ENTANGLED_FACTOR = 3;

  /** A resumed plan has the steps of the earlier ones in it. */
  private static final double RESUMED_SHARE = 0.5;

  private static final int MAX_STEPS = 400_000;
  private static final int SLOTS_A_DAY = 96;
  private static final double FINEST_LEVEL_KW = 0.004;
  private static final double FIRST_RISE_KW = 0.02;
  private static final double JAGGED_KW = 1;
  private static final int MAX_LEVELS = 12;

  /**
   * With no battery to smooth it, the cost is so jagged in the peak that one search can be stuck.
   */
  private static final int SEARCHES_UNDER_A_PEAK = 3;

  /**
   * From this effort on, the peak is searched closely and each store is placed once more, finely.
   */
  private static final double POLISHING_EFFORT = 0.2;

  /**
   * A small home gets the steps of so many loads and days. Beyond a large one, each further gets
   * half.
   */
  private static final int SMALL = 6;

  private static final int LARGE = 16;

  private final Board board;
  private final Preferences liked;
  private final List<Unit> units;
  private final List<BatteryUnit> batteries;
  private final Margins margins;
  private final Labels labels = new Labels();
  private final boolean polishes;
  private final Move move;
  private final int steps;
  private Row[] best;
  private double[] bestShortfalls;
  private double bestCost = Margins.NEVER;

  Search(Problem problem, Preferences liked, double effort) {
    this.board = new Board(problem);
    this.liked = liked;
    polishes = effort >= POLISHING_EFFORT;
    units = Unit.of(board, liked, labels);
    batteries = Unit.batteriesOf(board, labels);
    // Within a priority, the loads that are hardest to fit go first.
    units.sort(Comparator.comparingInt(Unit::priority).thenComparing(Unit::flexibility));
    margins = Margins.of(board);
    move = new Move(board, margins, units, batteries);
    int unitDays =
        Stream.concat(units.stream(), batteries.stream())
            .mapToInt(unit -> 1 + (unit.window().length() - 1) / SLOTS_A_DAY)
            .sum();
    double size = Math.max(SMALL, Math.min(unitDays, (unitDays + LARGE) / 2.0));
    boolean entangled = !batteries.isEmpty() || !problem.exclusive().isEmpty();
    steps =
        (int)
            Math.min(
                MAX_STEPS, effort * STEPS_A_UNIT_DAY * size * (entangled ? ENTANGLED_FACTOR : 1));
    best = board.rows();
    bestShortfalls = board.shortfalls();
  }

  Board run() {
    board.peak.hold(board.peak.isCharged() ? board.peak.freeKw() : Double.POSITIVE_INFINITY);
    if (!board.peak.isCharged() && resume()) {
      improve((int) Math.ceil(RESUMED_SHARE * steps));
      return board;
    }
    Row[] bare = board.rows();
    search();
    for (int i = 1;
        polishes && board.peak.isCharged() && batteries.isEmpty() && i < SEARCHES_UNDER_A_PEAK;
        i++) {
      searchAgainFrom(bare);
    }
    if (polishes) {
      units.forEach(unit -> unit.finer(labels).filter(move::polish).ifPresent(any -> noteIfBest()));
      board.restore(best);
    }
    return board;
  }

  private void search() {
    build();
    if (board.peak.isCharged()) {
      improve(steps / 2);
      searchPeakLevel();
    }
    improve(board.peak.isCharged() ? steps / 2 : steps);
  }

  /** Keeps the better of the best plan so far and one that is searched afresh. */
  private void searchAgainFrom(Row[] bare) {
    Row[] earlier = best;
    bestCost = Margins.NEVER;
    board.restore(bare);
    board.peak.hold(board.peak.freeKw());
    search();
    board.restore(earlier);
    noteIfBest();
    board.restore(best);
    board.peak.hold(board.paidPeakKw());
  }

  /**
   * Takes the standing plan, and places each store again among the others. It says whether that
   * serves every load.
   */
  private boolean resume() {
    if (liked.starts.isEmpty()) {
      return false;
    }
    Row[] bare = board.rows();
    liked.starts.forEach((load, row) -> board.set(load, new Row(row.toArray(), board.all, 0, 0)));
    boolean serves =
        buildOn(units.stream().filter(unit -> !unit.placeAsBefore()).toList())
            && Arrays.stream(board.shortfalls()).allMatch(kwh -> kwh < 1e-6);
    if (serves) {
      board.keep();
      noteIfBest();
    } else {
      board.restore(bare);
    }
    return serves;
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

  /**
   * Looks for the lowest level that can be held, then whether a higher one pays, and then closes in
   * again.
   */
  private void searchPeakLevel() {
    lowerPeak(board.peak.levelKw());
    // A little more room can open a cheap slot to a charger's lowest power, so the cost is jagged
    // just above.
    double lowest = board.paidPeakKw();
    double rise = FIRST_RISE_KW;
    while (rise < 1e4 && (tryLevel(lowest + rise) || rise < JAGGED_KW)) {
      rise *= polishes ? 2 : 8;
    }
    if (polishes) {
      lowerPeak(Math.max(board.peak.freeKw(), board.paidPeakKw() - JAGGED_KW / 5));
    }
    board.peak.hold(board.paidPeakKw());
  }

  /** Bisects between the best plan's peak and a level that is too low. */
  private void lowerPeak(double fromKw) {
    double tooLow = fromKw;
    for (int i = 0; i < MAX_LEVELS && board.paidPeakKw() > tooLow + FINEST_LEVEL_KW; i++) {
      double level = (tooLow + board.paidPeakKw()) / 2;
      tooLow = tryLevel(level) ? tooLow : level;
    }
  }

  /** Says whether the level gave a better plan. The board is left at the best one. */
  private boolean tryLevel(double level) {
    double before = bestCost;
    board.peak.hold(level);
    improve(steps / 8);
    if (polishes && bestCost >= before - Margins.TIE && level < board.paidPeakKw()) {
      rebuildChargersFirst();
    }
    return bestCost < before - Margins.TIE;
  }

  /**
   * A charger whose lowest power is near the level fits only into the quietest slots, and no small
   * move clears all of those at once.
   */
  private void rebuildChargersFirst() {
    units.forEach(unit -> unit.lift(board.all));
    Comparator<Unit> order =
        Comparator.comparingInt(Unit::priority).thenComparing(unit -> unit.asWaiting() == null);
    boolean fits = buildOn(units.stream().sorted(order).toList());
    if (fits) {
      board.keep();
      noteIfBest();
    }
    improve(fits ? steps / 16 : 0);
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
