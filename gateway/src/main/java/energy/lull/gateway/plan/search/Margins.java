package energy.lull.gateway.plan.search;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What it adds to the bill when one more load draws some power in a slot, with the rest of the
 * board as it is.
 *
 * <p>A battery may be allowed to give way. Each slot then assumes its best response, with stored
 * energy at the price that the battery's own plan puts on it. That is a guess, since a large change
 * moves that price, so straying from its present power carries a friction.
 */
final class Margins {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** Costs closer than this are a tie, and ties go to the earlier time. */
  static final double TIE = 1e-9;

  static final int MAX_KINKS = 20;

  private final Board board;
  private final boolean limited;
  private final double[] atZero;
  private final double[] roomKw;
  private final double[] noise;
  private @Nullable BatteryUnit battery;
  private @Nullable Waiting waiting;
  private double friction;
  private Span yields = new Span(0, 0);
  private boolean crowds;

  private Margins(Board board, boolean limited) {
    this.board = board;
    this.limited = limited;
    atZero = new double[board.all.until()];
    roomKw = new double[atZero.length];
    noise = new double[atZero.length];
  }

  static Margins of(Board board) {
    return new Margins(board, true);
  }

  /** As if there were no limits. */
  static Margins unlimited(Board board) {
    return new Margins(board, false);
  }

  /** Lets a battery give way within a span, or none; {@code friction} is money per kWh. */
  void assume(@Nullable BatteryUnit battery, Span yields, double friction) {
    this.battery = battery;
    this.yields = yields;
    this.friction = friction;
  }

  /** Sets whether one slot may take all the room of its period under the peak. */
  void crowd(boolean may) {
    crowds = may;
  }

  /** Makes loads pay for the room that they take from a load that is yet to be placed again. */
  void mind(@Nullable Waiting waiting) {
    this.waiting = waiting;
  }

  /** Blurs prices by up to so much per kWh, in steps a few slots long. */
  void blur(Span span, double amount, SplittableRandom random) {
    double offset = 0;
    for (int slot = span.from(); slot < span.until(); slot++) {
      offset =
          amount > 0 && (slot == span.from() || random.nextInt(3) == 0)
              ? amount * (random.nextDouble() - 0.5)
              : offset;
      noise[slot] = offset * board.hours[slot];
    }
  }

  /** Looks at the board on behalf of a load that is not on it. */
  void prepare(int load, Span span) {
    board.sharePeak(span, crowds);
    for (int slot = span.from(); slot < span.until(); slot++) {
      BatteryUnit helper = helperIn(slot);
      double room =
          helper == null
              ? board.roomKw(slot) - board.inverters.clippedKw(slot, -1)
              : board.roomKw(slot) + helper.kw(slot) - helper.passedKw(slot);
      roomKw[slot] =
          limited
              ? Math.min(
                  room,
                  helper == null
                      ? board.shared.roomKw(load, slot, -1, 0)
                      : board.shared.roomKw(load, slot, helper.index, Math.max(0, helper.kw(slot))))
              : NEVER;
      atZero[slot] = total(slot, 0);
    }
  }

  double roomKw(int slot) {
    return roomKw[slot];
  }

  /** {@link #NEVER} if there is no room. */
  double cost(int slot, double kw) {
    return kw > roomKw[slot] + Board.SLACK_KW
        ? NEVER
        : total(slot, kw) - atZero[slot] + kw * noise[slot];
  }

  double cost(double[] row, double[] peakKw, Span span) {
    double sum = 0;
    for (int slot = span.from(); slot < span.until(); slot++) {
      sum +=
          row[slot] == 0
              ? 0
              : peakKw[slot] > roomKw[slot] + Board.SLACK_KW ? NEVER : cost(slot, row[slot]);
    }
    return sum;
  }

  /** Writes the powers at which a slot's cost may bend, in no order, and returns how many. */
  int kinks(int slot, double[] kw) {
    BatteryUnit helper = helperIn(slot);
    boolean curtails = board.connection.curtailableKw[slot] > 0;
    double gridKw = board.gridKw[slot];
    int count = edge(-gridKw, helper, slot, kw, 0);
    count = edge(board.peak.slotKw[slot] - gridKw, helper, slot, kw, count);
    count = edge(board.roomKw(slot), helper, slot, kw, count);
    if (curtails) {
      count = edge(board.connection.floorKw[slot] - gridKw, helper, slot, kw, count);
      kw[count++] = -gridKw - board.inverters.clippedKw(slot, -1);
      kw[count++] = -gridKw - board.connection.curtailableKw[slot];
    }
    return count;
  }

  /**
   * The powers that take the grid to a level, with the battery as it is, at rest, and at its ends.
   */
  private static int edge(
      double gapKw, @Nullable BatteryUnit helper, int slot, double[] kw, int count) {
    if (Double.isInfinite(gapKw)) {
      return count;
    }
    kw[count] = gapKw;
    if (helper == null) {
      return count + 1;
    }
    kw[count + 1] = gapKw + helper.kw(slot);
    kw[count + 2] = gapKw + helper.kw(slot) - helper.passedKw(slot);
    kw[count + 3] = gapKw + helper.kw(slot) - helper.load.chargeKw();
    return count + 4;
  }

  private @Nullable BatteryUnit helperIn(int slot) {
    return slot >= yields.from() && slot < yields.until() ? battery : null;
  }

  private double total(int slot, double kw) {
    BatteryUnit helper = helperIn(slot);
    if (helper != null) {
      return helper.bestCost(slot, kw, friction);
    }
    double cost = board.cost(slot, board.gridKw[slot] + kw);
    return waiting == null
        ? cost
        : cost
            + waiting.lossAt(
                slot,
                Math.min(board.roomKw(slot), board.peak.slotKw[slot] - board.gridKw[slot]) - kw);
  }
}
