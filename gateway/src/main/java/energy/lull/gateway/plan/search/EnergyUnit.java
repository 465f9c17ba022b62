package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.EnergyLoad;
import java.util.Optional;

/**
 * Profile steering where each slot has its own limit and a cost that bends.
 *
 * <p>With each slot's cost replaced by its convex hull, taking the cheapest pieces first is exact,
 * and leaves at most one slot in the middle of a piece. If that slot is below the minimum power, or
 * dearer than its hull, a short branch and bound tries it on either side.
 */
final class EnergyUnit extends SingleUnit implements Waiting {
  private static final int MAX_BRANCHES = 12;
  private static final int MAX_BRANCHES_WHILE_SHORT = 200;
  private static final double SLACK_KWH = 1e-9;

  private final EnergyLoad load;
  private final Curve curve = new Curve();
  private final Pieces pieces = new Pieces();
  private final double[] kinks = new double[Margins.MAX_KINKS];

  // Each slot's range in the branch at hand, the cost at its lower end, and the best row so far.
  private final double[] least;
  private final double[] most;
  private final double[] costAtLeast;
  private double[] best;
  private double bestMissing;
  private double bestCost;
  private int branches;
  private double[] lifted;
  private double lastKwhPrice;

  EnergyUnit(Board board, int index, Preferences liked, EnergyLoad load) {
    super(board, index, liked, load.window());
    this.load = load;
    least = new double[window().length()];
    most = new double[least.length];
    costAtLeast = new double[least.length];
    best = new double[least.length];
    lifted = board.empty.kw;
  }

  @Override
  Flexibility flexibility() {
    return Flexibility.ANY_POWER;
  }

  @Override
  Waiting asWaiting() {
    return this;
  }

  @Override
  Optional<Unit> finer(Labels labels) {
    return load.minKw() > 0
        ? new StockUnit(board, index, liked, load, labels).finer(labels)
        : Optional.empty();
  }

  @Override
  double missingKwh(double[] kw) {
    double kwh = load.energyKwh();
    for (int slot = window().from(); slot < window().until(); slot++) {
      kwh -= kw[slot] * board.hours[slot];
    }
    return kwh;
  }

  @Override
  void lift(Span reach) {
    lifted = board.row(index).kw;
    super.lift(reach);
  }

  @Override
  public double lossAt(int slot, double roomKw) {
    double displacedKw = lifted[slot] - (roomKw < load.minKw() - Board.SLACK_KW ? 0 : roomKw);
    return displacedKw <= 0
        ? 0
        : displacedKw * Math.max(0, lastKwhPrice * board.hours[slot] - board.connection.buy[slot]);
  }

  @Override
  void placeAlone(Margins margins) {
    margins.prepare(index, window());
    put(
        ProfileSteering.solve(board.problem.slots(), load, board.problem.grid().importPrice()),
        margins,
        window());
  }

  @Override
  double[] solve(Margins margins, Span reach) {
    pieces.clear();
    for (int i = 0; i < least.length; i++) {
      least[i] = 0;
      most[i] =
          allowed[reach.from() + i] ? Math.min(load.maxKw(), margins.roomKw(reach.from() + i)) : 0;
      addPieces(i, margins);
    }
    best = new double[least.length];
    bestMissing = load.energyKwh();
    bestCost = 0;
    branches = 0;
    explore(margins);
    double[] row = new double[board.all.until()];
    System.arraycopy(best, 0, row, reach.from(), best.length);
    return row;
  }

  private void explore(Margins margins) {
    int from = window().from();
    double[] kw = least.clone();
    double left = load.energyKwh();
    double bound = 0;
    for (int i = 0; i < kw.length; i++) {
      left -= kw[i] * board.hours[from + i];
      bound += costAtLeast[i];
    }
    int last = -1;
    for (int piece = 0; piece < pieces.end && left > SLACK_KWH; piece++) {
      double kwh = Math.min(left, pieces.length[piece]);
      last = pieces.slot[piece];
      kw[last] += kwh / board.hours[from + last];
      bound += kwh * pieces.slope[piece];
      left -= kwh;
      lastKwhPrice = branches == 0 ? pieces.slope[piece] : lastKwhPrice;
    }
    if (left < -SLACK_KWH || !beatsBest(left, bound)) {
      return;
    }
    double split = last < 0 ? 0 : kw[last];
    boolean belowMinimum = split > Board.SLACK_KW && split < load.minKw() - Board.SLACK_KW;
    if (belowMinimum) {
      kw[last] = 0;
    }
    double cost = offer(kw, left + (belowMinimum ? split * board.hours[from + last] : 0), margins);
    if (last >= 0 && (belowMinimum || cost > bound + 1e-7)) {
      branch(last, Math.max(split, load.minKw()), most[last], margins);
      branch(last, least[last], belowMinimum ? 0 : split, margins);
    }
  }

  private void branch(int i, double newLeast, double newMost, Margins margins) {
    if (++branches > (bestMissing > SLACK_KWH ? MAX_BRANCHES_WHILE_SHORT : MAX_BRANCHES)) {
      return;
    }
    double oldLeast = least[i];
    double oldMost = most[i];
    restrict(i, newLeast, newMost, margins);
    explore(margins);
    restrict(i, oldLeast, oldMost, margins);
  }

  private void restrict(int i, double newLeast, double newMost, Margins margins) {
    least[i] = newLeast;
    most[i] = newMost;
    pieces.removeSlot(i);
    addPieces(i, margins);
  }

  private void addPieces(int i, Margins margins) {
    int slot = window().from() + i;
    costAtLeast[i] = 0;
    if (most[i] < Math.max(load.minKw() - Board.SLACK_KW, 1e-5)) {
      return;
    }
    curve.corners(Math.max(least[i], load.minKw()), most[i], kinks, margins.kinks(slot, kinks));
    for (int corner = 0; corner < curve.size; corner++) {
      curve.y[corner] = margins.cost(slot, curve.x[corner]);
    }
    if (least[i] < curve.x[0]) {
      curve.prepend(0, 0);
    }
    curve.toHull();
    costAtLeast[i] = curve.y[0];
    for (int piece = 0; piece < curve.size - 1; piece++) {
      pieces.add(
          curve.slope(piece) / board.hours[slot],
          (curve.x[piece + 1] - curve.x[piece]) * board.hours[slot],
          i);
    }
  }

  /** Keeps a valid row if it is the best so far, and returns its cost. */
  private double offer(double[] kw, double missing, Margins margins) {
    double cost = 0;
    for (int i = 0; i < kw.length; i++) {
      cost += kw[i] > 0 ? margins.cost(window().from() + i, kw[i]) : 0;
    }
    if (beatsBest(missing, cost)) {
      best = kw;
      bestMissing = missing;
      bestCost = cost;
    }
    return cost;
  }

  private boolean beatsBest(double missing, double cost) {
    return Math.abs(missing - bestMissing) > 1e-7
        ? missing < bestMissing
        : cost < bestCost - Margins.TIE;
  }
}
