package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.Slots;
import java.util.Arrays;

/**
 * A battery, planned for the board as it is: exactly by a {@link Reservoir}, while each slot's cost
 * is convex in the energy stored.
 *
 * <p>A slot is not convex where feeding in pays more than drawing costs, or a price is negative. It
 * is then made convex around the side that the battery is on. A slot that has changed is first
 * given its hull, so that the battery can choose the side anew; now and then a dynamic program
 * chooses all the sides of a stretch.
 */
final class BatteryUnit extends Unit {
  /**
   * Of equal slots, it charges and discharges in the earliest: a later sun or load is only a
   * forecast.
   */
  private static final double SOONER = 1e-9;

  private static final int MARGIN = 48;
  private static final int BUCKETS = 200;

  final BatteryLoad load;
  final int index;
  private final double lowest;
  private final double highest;
  private final BatterySlot slots;
  private final Reservoir reservoir;
  private final Labels labels;
  private final Curve curve = new Curve();
  private final double[] slopes = new double[curve.x.length];

  // For each slot: the rest of the home as last seen, and whether the side is open.
  private final double[] restSeen;
  private final boolean[] loose;

  private double[] before;
  private boolean hasSides;
  private boolean choosesSides = true;

  BatteryUnit(Board board, int index, BatteryLoad load, Labels labels) {
    super(board);
    this.load = load;
    this.index = index;
    this.labels = labels;
    lowest = Math.min(load.minKwh(), load.startKwh());
    highest = Math.max(load.maxKwh(), load.startKwh());
    slots = new BatterySlot(board, index, load);
    reservoir = new Reservoir(board.all.until());
    restSeen = new double[board.all.until()];
    loose = new boolean[restSeen.length];
    before = board.empty.kw;
    Arrays.fill(restSeen, Double.NaN);
    board.inverters.add(index, load.inverter());
    board.set(index, row(before));
  }

  double kw(int slot) {
    return board.row(index).kw[slot];
  }

  double passedKw(int slot) {
    return slots.passedKw(slot);
  }

  /**
   * A slot's cost with so much more load, if the battery answers as well as it can with stored
   * energy at its present worth.
   */
  double bestCost(int slot, double moreKw, double friction) {
    double now = kw(slot);
    double rest = board.gridKw[slot] - now + moreKw;
    double least = slots.leastKw(slot, rest, false);
    double most =
        Math.max(least, slots.mostKw(slot, rest, board.roomKw(slot) + now - moreKw, false));
    double best =
        Math.min(costAt(slot, rest, least, now, friction), costAt(slot, rest, most, now, friction));
    int kinks = board.connection.curtailableKw[slot] == 0 ? 4 : 6;
    for (int kink = 0; kink < kinks; kink++) {
      double power =
          switch (kink) {
            case 0 -> 0;
            case 1 -> now;
            case 2 -> -rest;
            case 3 -> board.peak.slotKw[slot] - rest;
            case 4 -> passedKw(slot);
            default -> board.connection.floorKw[slot] - rest;
          };
      if (power > least && power < most) {
        double cost = costAt(slot, rest, power, now, friction);
        best = cost < best ? cost : best;
      }
    }
    return best;
  }

  /** The slots that it needs in order to answer a change in some. */
  Span around(Span changed) {
    return isShort() ? board.all : changed.widened(MARGIN, board.all);
  }

  /**
   * Lets the next placing choose the sides in a span anew, or {@code thoroughly} in all of its
   * reach.
   */
  void loosen(Span span, boolean thoroughly) {
    Arrays.fill(restSeen, span.from(), span.until(), Double.NaN);
    choosesSides = thoroughly;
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
    board.sharePeak(reach, false);
    double[] change = reservoir.change;
    double atStart = load.startKwh();
    for (int slot = 0; slot < reach.from(); slot++) {
      atStart += slots.stored(slot, before[slot]);
    }
    double atEnd = atStart;
    for (int slot = reach.from(); slot < reach.until(); slot++) {
      change[slot] = slots.stored(slot, before[slot]);
      atEnd += change[slot];
      loose[slot] = !(Math.abs(restSeen[slot] - board.gridKw[slot]) < 1e-6);
      restSeen[slot] = board.gridKw[slot];
    }
    boolean toTheEnd = reach.until() == board.all.until();
    double wanted = toTheEnd ? Math.min(load.endKwh(), highest) : atEnd;
    boolean relaxed = solve(reach, atStart, wanted, toTheEnd);
    hasSides |= relaxed;
    if (relaxed || (hasSides && choosesSides)) {
      Arrays.fill(loose, reach.from(), reach.until(), false);
      if (choosesSides) {
        chooseSides(reach, atStart, wanted, toTheEnd);
      }
      solve(reach, atStart, wanted, toTheEnd);
    }
    choosesSides = false;
    double[] kw = before.clone();
    for (int slot = reach.from(); slot < reach.until(); slot++) {
      kw[slot] = slots.power(slot, change[slot]);
      atStart += change[slot];
    }
    // The slots after the reach count on the charge that they had.
    board.set(index, row(toTheEnd || Math.abs(atStart - atEnd) < 1e-8 ? kw : before), reach);
  }

  private double costAt(int slot, double restKw, double kw, double nowKw, double friction) {
    double worth = reservoir.worth[slot];
    double own =
        kw > 0
            ? -worth * kw * load.efficiency()
            : -kw * (load.wearPerKwh() + worth / load.efficiency());
    return slots.gridCost(slot, restKw, kw, 0, false)
        + board.hours[slot] * (own + friction * Math.abs(kw - nowKw));
  }

  /** Fills the reservoir, and says whether it used the hull of a slot that is not convex. */
  private boolean solve(Span span, double atStart, double wanted, boolean mayEndHigher) {
    reservoir.begin(atStart);
    boolean relaxed = false;
    for (int slot = span.from(); slot < span.until(); slot++) {
      relaxed |= addPieces(slot);
      reservoir.keepBelow(slot, highest);
      // One that starts below its minimum gets there as soon as the limits let it.
      reservoir.keepAbove(slot, load.minKwh(), BatterySlot.OVERLOAD / 2);
      reservoir.keepAbove(slot, lowest, Margins.NEVER);
    }
    int last = span.until() - 1;
    reservoir.keepBelow(last, mayEndHigher ? highest : wanted);
    reservoir.keepAbove(last, wanted, mayEndHigher ? BatterySlot.OVERLOAD / 2 : Margins.NEVER);
    reservoir.end(span, mayEndHigher ? load.endWorthPerKwh() : reservoir.worth[last]);
    return relaxed;
  }

  private boolean addPieces(int slot) {
    slots.price(slot, curve);
    boolean relaxed = loose[slot] && curve.toHull();
    int side = curve.pieceOf(reservoir.change[slot]);
    for (int piece = side; piece < curve.size - 1; piece++) {
      slopes[piece] =
          piece == side ? curve.slope(piece) : Math.max(curve.slope(piece), slopes[piece - 1]);
    }
    for (int piece = side - 1; piece >= 0; piece--) {
      slopes[piece] = Math.min(curve.slope(piece), slopes[piece + 1]);
    }
    reservoir.open(slot, curve.x[0], 0);
    for (int piece = 0; piece < curve.size - 1; piece++) {
      reservoir.offer(
          slot,
          slopes[piece] + (curve.x[piece] < 0 ? -SOONER : SOONER) * slot,
          curve.x[piece + 1] - curve.x[piece]);
    }
    return relaxed;
  }

  private void chooseSides(Span span, double atStart, double wanted, boolean mayEndHigher) {
    Slots time = board.problem.slots();
    Choices choices = new Choices(time.count());
    for (int slot = span.from(); slot < span.until(); slot++) {
      slots.price(slot, curve);
      choices.clear(slot, false);
      choices.add(slot, curve, 1, Choices.MOST);
    }
    StockProgram program =
        new StockProgram(
            Stock.between(time, atStart, lowest, highest, 0),
            choices,
            new Hops(time, Dwell.rested(0, 0)),
            labels);
    program.aim(span, wanted, mayEndHigher ? highest : wanted, load.endWorthPerKwh(), true);
    if (program.solve(
        new StockProgram.Start(atStart, true, Margins.NEVER),
        reservoir.worth,
        BUCKETS,
        Margins.NEVER)) {
      System.arraycopy(program.gain, span.from(), reservoir.change, span.from(), span.length());
    }
  }

  private Row row(double[] kw) {
    double kwh = load.startKwh();
    double delivered = 0;
    double missing = 0;
    for (int slot = 0; slot < kw.length; slot++) {
      kwh += slots.stored(slot, kw[slot]);
      missing +=
          (kwh < load.minKwh() - 1e-7 ? load.minKwh() - kwh : 0) + slots.unpassedKw(slot, kw[slot]);
      delivered -= kw[slot] < 0 ? kw[slot] * board.hours[slot] : 0;
    }
    return new Row(
        kw,
        board.all,
        Math.max(0, load.endKwh() - kwh) + missing,
        delivered * load.wearPerKwh() - load.endWorthPerKwh() * (kwh - load.startKwh()));
  }
}
