package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.SlotWindow;
import java.util.Arrays;
import java.util.List;

/**
 * One load that only draws, and that keeps a preferred row unless another is better by its worth.
 */
abstract sealed class SingleUnit extends Unit permits RuntimeUnit, EnergyUnit, StockUnit {
  final int index;
  final boolean[] allowed;
  final Preferences liked;
  private final Span window;

  SingleUnit(Board board, int index, Preferences liked, SlotWindow window) {
    super(board);
    this.index = index;
    this.liked = liked;
    this.window = new Span(window.from(), window.until());
    allowed = new boolean[board.all.until()];
    Arrays.fill(allowed, window.from(), window.until(), true);
    window.quiet().forEach(slot -> allowed[slot] = false);
  }

  /** The cheapest row among those that come closest to the need. */
  abstract double[] solve(Margins margins, Span reach);

  abstract double missingKwh(double[] kw);

  /** See {@link Load#ownCost}. */
  double ownCost(double[] kw) {
    return 0;
  }

  double[] peakKw(double[] kw) {
    return kw;
  }

  /** Whether a row suits the other jobs of the same device. */
  boolean fits(double[] kw) {
    return true;
  }

  @Override
  final int priority() {
    return board.problem.loads().get(index).priority();
  }

  @Override
  Span window() {
    return window;
  }

  @Override
  final boolean drawsIn(int slot) {
    return board.row(index).kw[slot] > 0;
  }

  @Override
  final boolean isShort() {
    return board.row(index).shortfall > 0;
  }

  @Override
  void lift(Span reach) {
    board.set(index, board.empty);
  }

  @Override
  final void place(Margins margins, Span reach) {
    margins.prepare(index, reach);
    put(solve(margins, reach), margins, reach);
  }

  @Override
  final boolean placeAsBefore() {
    List<Preferences.Liked> rows = liked.of(index);
    boolean stands = !rows.isEmpty() && fits(rows.get(rows.size() - 1).kw);
    if (stands) {
      board.set(index, row(rows.get(rows.size() - 1).kw));
    }
    return stands;
  }

  final void put(double[] cheapest, Margins margins, Span reach) {
    Row best = row(cheapest);
    if (reach.equals(window())) {
      for (Preferences.Liked preferred : liked.of(index)) {
        double cost =
            fits(preferred.kw)
                ? margins.cost(preferred.kw, peakKw(preferred.kw), reach)
                    + ownCost(preferred.kw)
                    - preferred.worth
                : Margins.NEVER;
        if (cost
            < (best.shortfall > 0
                ? Margins.NEVER
                : margins.cost(best.kw, best.peakKw, reach) + best.ownCost)) {
          best = row(preferred.kw);
        }
      }
    }
    board.set(index, best, reach);
  }

  private Row row(double[] kw) {
    return new Row(
        kw, peakKw(kw), window(), missingKwh(kw), ownCost(kw) - liked.worthOf(index, kw));
  }
}
