package energy.lull.gateway.plan.search;

/**
 * Fills a store at the least cost, exactly, while each slot's cost is convex in what it adds.
 *
 * <p>The cheapest way to each level is then convex too, and is kept as a list of pieces sorted by
 * price. A slot adds its pieces; what falls below the lowest level is bought, and what lies above
 * the highest is dropped. The prices at which that happens are what the store's content is worth in
 * each slot.
 */
final class Reservoir {
  private static final double SLACK = 1e-12;

  /** What each slot adds, and what a unit in store is worth then. */
  final double[] change;

  final double[] worth;

  private final double[] emptyAt;
  private final double[] fullAt;
  private final Pieces pieces = new Pieces();
  private double least;
  private double most;

  Reservoir(int slots) {
    change = new double[slots];
    worth = new double[slots];
    emptyAt = new double[slots];
    fullAt = new double[slots];
  }

  void begin(double level) {
    pieces.clear();
    least = level;
    most = level;
  }

  /** Begins a slot that adds at least so much, besides a drift that is none of its doing. */
  void open(int slot, double atLeast, double drift) {
    change[slot] = atLeast;
    least += atLeast + drift;
    most += atLeast + drift;
    emptyAt[slot] = Double.NEGATIVE_INFINITY;
    fullAt[slot] = Double.POSITIVE_INFINITY;
  }

  void offer(int slot, double price, double amount) {
    pieces.add(price, amount, slot);
    most += amount;
  }

  /** Buys up to a level after a slot, as far as that costs less than a price. */
  void keepAbove(int slot, double level, double dearest) {
    while (least < level - SLACK
        && pieces.first < pieces.end
        && pieces.slope[pieces.first] < dearest) {
      emptyAt[slot] = pieces.slope[pieces.first];
      double amount = Math.min(level - least, pieces.length[pieces.first]);
      change[pieces.slot[pieces.first]] += amount;
      least += amount;
      pieces.length[pieces.first] -= amount;
      pieces.first += pieces.length[pieces.first] <= 0 ? 1 : 0;
    }
  }

  void keepBelow(int slot, double level) {
    while (most > level + SLACK && pieces.first < pieces.end) {
      fullAt[slot] = pieces.slope[pieces.end - 1];
      double amount = Math.min(most - level, pieces.length[pieces.end - 1]);
      most -= amount;
      pieces.length[pieces.end - 1] -= amount;
      pieces.end -= pieces.length[pieces.end - 1] <= 0 ? 1 : 0;
    }
  }

  /** Buys all that costs less than it is worth at the end, and works out {@link #worth}. */
  void end(Span span, double endWorth) {
    keepAbove(span.until() - 1, Double.POSITIVE_INFINITY, endWorth - Margins.TIE);
    double price = endWorth;
    for (int slot = span.until() - 1; slot >= span.from(); slot--) {
      price = Math.max(emptyAt[slot], Math.min(fullAt[slot], price));
      worth[slot] = price;
    }
  }
}
