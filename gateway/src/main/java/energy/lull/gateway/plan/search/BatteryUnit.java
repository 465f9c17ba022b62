package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.BatteryLoad;
import java.util.Arrays;

/**
 * A battery, planned exactly for the board as it is.
 *
 * <p>While each slot's cost is convex in the energy stored, so is the cheapest way to each state of
 * charge, which can then be kept as a list of pieces sorted by price. A slot adds its pieces; what
 * falls below the empty battery is bought, and what lies above the full one is dropped. The prices
 * at which that happens are what stored energy is worth in each slot.
 *
 * <p>A slot is not convex where feeding in pays more than drawing costs. It is then made convex
 * around the side that the battery is on. A slot that has changed is first given its hull, so that
 * the battery can choose the side anew.
 */
final class BatteryUnit extends Unit {
  /** The price per kWh of breaking the import limit: above anything real. */
  private static final double OVERLOAD = 1e7;

  /**
   * Of equal slots, it charges and discharges in the earliest: a later sun or load is only a
   * forecast.
   */
  private static final double SOONER = 1e-9;

  private static final int MARGIN = 48;

  final BatteryLoad load;
  final int index;
  private final double lowest;
  private final double highest;
  private final Curve curve = new Curve();
  private final Pieces pieces = new Pieces();
  private final double[] kinks = new double[4];
  private final double[] slopes = new double[6];

  // For each slot: the energy stored in it, the rest of the home as last seen, whether the side is
  // open, the prices at which the battery ran empty and full, and what a stored kWh is worth.
  private final double[] change;
  private final double[] restSeen;
  private final boolean[] loose;
  private final double[] emptyAt;
  private final double[] fullAt;
  private final double[] worth;
  private double[] before;

  BatteryUnit(Board board, int index, BatteryLoad load) {
    super(board);
    this.load = load;
    this.index = index;
    lowest = Math.min(load.minKwh(), load.startKwh());
    highest = Math.max(load.maxKwh(), load.startKwh());
    int count = board.all.until();
    change = new double[count];
    restSeen = new double[count];
    loose = new boolean[count];
    emptyAt = new double[count];
    fullAt = new double[count];
    worth = new double[count];
    before = board.empty.kw;
    Arrays.fill(restSeen, Double.NaN);
    board.set(index, row(before));
  }

  double kw(int slot) {
    return board.row(index).kw[slot];
  }

  /** Wear, less the worth of what is stored. */
  double netCostPerHour(int slot, double kw) {
    return kw > 0
        ? -worth[slot] * kw * load.efficiency()
        : -kw * (load.wearPerKwh() + worth[slot] / load.efficiency());
  }

  /** The slots that it needs in order to answer a change in some. */
  Span around(Span changed) {
    return isShort() ? board.all : changed.widened(MARGIN, board.all);
  }

  /** Lets the next placing choose the sides in a span anew. */
  void loosen(Span span) {
    Arrays.fill(restSeen, span.from(), span.until(), Double.NaN);
  }

  @Override
  Flexibility flexibility() {
    return Flexibility.ANY_POWER;
  }

  @Override
  int priority() {
    return load.priority();
  }

  @Override
  Span window() {
    return board.all;
  }

  @Override
  boolean drawsIn(int slot) {
    return kw(slot) > 0;
  }

  @Override
  boolean isShort() {
    return board.row(index).shortfall > 0;
  }

  @Override
  boolean placeAsBefore() {
    return false;
  }

  @Override
  void lift(Span reach) {
    before = board.row(index).kw;
    double[] rest = before.clone();
    Arrays.fill(rest, reach.from(), reach.until(), 0);
    board.set(index, new Row(rest, board.all, 0, 0), reach);
  }

  @Override
  void place(Margins margins, Span reach) {
    double atStart = load.startKwh();
    for (int slot = 0; slot < reach.from(); slot++) {
      atStart += stored(slot, before[slot]);
    }
    double atEnd = atStart;
    for (int slot = reach.from(); slot < reach.until(); slot++) {
      change[slot] = stored(slot, before[slot]);
      atEnd += change[slot];
      loose[slot] = !(Math.abs(restSeen[slot] - board.gridKw[slot]) < 1e-6);
      restSeen[slot] = board.gridKw[slot];
    }
    boolean toTheEnd = reach.until() == board.all.until();
    double wanted = toTheEnd ? Math.min(load.endKwh(), highest) : atEnd;
    if (solve(reach, atStart, wanted, toTheEnd)) {
      Arrays.fill(loose, reach.from(), reach.until(), false);
      solve(reach, atStart, wanted, toTheEnd);
    }
    double[] kw = before.clone();
    for (int slot = reach.from(); slot < reach.until(); slot++) {
      kw[slot] = Math.abs(change[slot]) < 1e-10 ? 0 : power(slot, change[slot]);
      atStart += change[slot];
    }
    // The slots after the reach count on the charge that they had.
    board.set(index, row(toTheEnd || Math.abs(atStart - atEnd) < 1e-8 ? kw : before), reach);
  }

  /** Fills {@link #change}, and says whether it used the hull of a slot that is not convex. */
  private boolean solve(Span span, double atStart, double wanted, boolean mayEndHigher) {
    pieces.clear();
    boolean relaxed = false;
    double least = atStart;
    double most = atStart;
    for (int slot = span.from(); slot < span.until(); slot++) {
      relaxed |= addPieces(slot);
      change[slot] = curve.x[0];
      least += curve.x[0];
      most += curve.x[curve.size - 1];
      emptyAt[slot] = Double.NEGATIVE_INFINITY;
      // One that starts below its minimum gets there as soon as the limits let it.
      while (least < load.minKwh() - 1e-12 && pieces.first < pieces.end) {
        boolean overloads = pieces.slope[pieces.first] > OVERLOAD / 2;
        if (overloads && least >= lowest - 1e-12) {
          break;
        }
        emptyAt[slot] = pieces.slope[pieces.first];
        least += buy((overloads ? lowest : load.minKwh()) - least);
      }
      fullAt[slot] = Double.POSITIVE_INFINITY;
      while (most > highest + 1e-12 && pieces.first < pieces.end) {
        fullAt[slot] = pieces.slope[pieces.end - 1];
        most -= drop(most - highest);
      }
    }
    double price = 0;
    while (least < wanted - 1e-12
        && pieces.first < pieces.end
        && !(mayEndHigher && pieces.slope[pieces.first] > OVERLOAD / 2)) {
      price = pieces.slope[pieces.first];
      least += buy(wanted - least);
    }
    while (mayEndHigher && pieces.first < pieces.end && pieces.slope[pieces.first] < -Margins.TIE) {
      price = 0;
      buy(Double.POSITIVE_INFINITY);
    }
    for (int slot = span.until() - 1; slot >= span.from(); slot--) {
      price = Math.min(fullAt[slot], Math.max(emptyAt[slot], price));
      worth[slot] = price;
    }
    return relaxed;
  }

  private double buy(double most) {
    double kwh = Math.min(most, pieces.length[pieces.first]);
    change[pieces.slot[pieces.first]] += kwh;
    pieces.length[pieces.first] -= kwh;
    pieces.first += pieces.length[pieces.first] <= 0 ? 1 : 0;
    return kwh;
  }

  private double drop(double most) {
    double kwh = Math.min(most, pieces.length[pieces.end - 1]);
    pieces.length[pieces.end - 1] -= kwh;
    pieces.end -= pieces.length[pieces.end - 1] <= 0 ? 1 : 0;
    return kwh;
  }

  private boolean addPieces(int slot) {
    double rest = board.gridKw[slot];
    double room = board.roomKw(slot);
    double most =
        Math.max(0, Math.min(load.chargeKw(), Math.min(room, board.groupRoomKw(index, slot, -1))));
    kinks[1] = -rest;
    kinks[2] = board.peakLevelKw - rest;
    kinks[3] = room;
    curve.corners(-load.dischargeKw(), most, kinks, kinks.length);
    for (int corner = 0; corner < curve.size; corner++) {
      double kw = curve.x[corner];
      double wear = kw < 0 ? -kw * load.wearPerKwh() : 0;
      double overload = kw > room + Board.SLACK_KW ? OVERLOAD * (kw - room) : 0;
      curve.x[corner] = stored(slot, kw);
      curve.y[corner] = board.cost(slot, rest + kw) + board.hours[slot] * (wear + overload);
    }
    boolean relaxed = loose[slot] && curve.toHull();
    int side = curve.pieceOf(change[slot]);
    for (int piece = side; piece < curve.size - 1; piece++) {
      slopes[piece] =
          piece == side ? curve.slope(piece) : Math.max(curve.slope(piece), slopes[piece - 1]);
    }
    for (int piece = side - 1; piece >= 0; piece--) {
      slopes[piece] = Math.min(curve.slope(piece), slopes[piece + 1]);
    }
    for (int piece = 0; piece < curve.size - 1; piece++) {
      pieces.add(
          slopes[piece] + (curve.x[piece] < 0 ? -SOONER : SOONER) * slot,
          curve.x[piece + 1] - curve.x[piece],
          slot);
    }
    return relaxed;
  }

  private Row row(double[] kw) {
    double kwh = load.startKwh();
    double delivered = 0;
    double belowMinimum = 0;
    for (int slot = 0; slot < kw.length; slot++) {
      kwh += stored(slot, kw[slot]);
      belowMinimum += kwh < load.minKwh() - 1e-7 ? load.minKwh() - kwh : 0;
      delivered -= kw[slot] < 0 ? kw[slot] * board.hours[slot] : 0;
    }
    return new Row(
        kw,
        board.all,
        Math.max(0, load.endKwh() - kwh) + belowMinimum,
        delivered * load.wearPerKwh());
  }

  private double stored(int slot, double kw) {
    return board.hours[slot] * (kw > 0 ? kw * load.efficiency() : kw / load.efficiency());
  }

  private double power(int slot, double kwh) {
    return (kwh > 0 ? kwh / load.efficiency() : kwh * load.efficiency()) / board.hours[slot];
  }
}
