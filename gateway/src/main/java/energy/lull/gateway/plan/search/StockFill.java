package energy.lull.gateway.plan.search;

import org.jspecify.annotations.Nullable;

/**
 * A stock's cheapest filling where each slot's cost is made convex. Its decay is scaled away, so
 * that a {@link Reservoir} can hold it.
 */
final class StockFill {
  /** What a unit of level is worth as each slot begins. */
  final double[] worth;

  private final Stock stock;
  private final Choices choices;
  private final Reservoir reservoir;
  private final Curve curve = new Curve();
  private final double[] kept;

  StockFill(Stock stock, Choices choices) {
    this.stock = stock;
    this.choices = choices;
    worth = new double[stock.low.length];
    kept = new double[worth.length];
    reservoir = new Reservoir(worth.length);
  }

  /** The levels that a stretch lies between, and what the last is worth. */
  record Ends(double start, double least, double most, double worth) {}

  /**
   * Works out {@link #worth}, as if the load could take any power and switch at will. Each power
   * that this gives becomes a choice.
   */
  void relax(Span span, Ends ends) {
    if (fill(span, ends, null)) {
      for (int slot = span.from(); slot < span.until(); slot++) {
        worth[slot] = reservoir.worth[slot] * stock.keep[slot] / kept[slot];
        choices.split(slot, reservoir.change[slot] * kept[slot]);
      }
    }
  }

  /** Gives the slots in which a row is on their best powers. */
  void refine(Span span, Ends ends, StockProgram row) {
    if (fill(span, ends, row)) {
      for (int slot = span.from(); slot < span.until(); slot++) {
        row.gain[slot] = reservoir.change[slot] * kept[slot];
      }
    }
  }

  /** Says no if the stock decays too fast to be scaled. */
  private boolean fill(Span span, Ends ends, @Nullable StockProgram row) {
    reservoir.begin(ends.start());
    double share = 1;
    for (int slot = span.from(); slot < span.until(); slot++) {
      share *= stock.keep[slot];
      kept[slot] = share;
      if (share < 1e-4) {
        return false;
      }
      corners(slot, row);
      reservoir.open(slot, curve.x[0] / share, stock.drift[slot] / share);
      for (int piece = 0; piece < curve.size - 1; piece++) {
        reservoir.offer(
            slot, curve.slope(piece) * share, (curve.x[piece + 1] - curve.x[piece]) / share);
      }
      boolean last = slot == span.until() - 1;
      reservoir.keepBelow(
          slot, (last ? Math.min(ends.most(), stock.high[slot]) : stock.high[slot]) / share);
      reservoir.keepAbove(
          slot,
          (last ? Math.max(ends.least(), stock.low[slot]) : stock.low[slot]) / share,
          Margins.NEVER);
    }
    reservoir.end(span, ends.worth() * share);
    return true;
  }

  private void corners(int slot, @Nullable StockProgram row) {
    if (row == null) {
      choices.copy(slot, 0, choices.count[slot], curve);
    } else if (row.on[slot]) {
      choices.sideOf(slot, row.gain[slot], curve);
    } else {
      curve.size = 0;
    }
    if (curve.size == 0 || (row == null && choices.mayBeOff[slot] && curve.x[0] > 0)) {
      curve.prepend(0, 0);
    }
    curve.toHull();
  }
}
