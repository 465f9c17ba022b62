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

  static final int MAX_KINKS = 12;

  private final Board board;
  private final boolean limited;
  private final double[] atZero;
  private final double[] roomKw;
  private final double[] noise;
  private @Nullable BatteryUnit battery;
  private @Nullable EnergyUnit waiting;
  private double friction;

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

  /** Lets a battery give way, or none; {@code friction} is money per kWh. */
  void assume(@Nullable BatteryUnit battery, double friction) {
    this.battery = battery;
    this.friction = friction;
  }

  /**
   * Makes loads pay for the room that they take from an energy load that is yet to be placed again.
   */
  void mind(@Nullable EnergyUnit waiting) {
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
    for (int slot = span.from(); slot < span.until(); slot++) {
      double spare = battery == null ? 0 : battery.kw(slot) + battery.load.dischargeKw();
      roomKw[slot] =
          limited
              ? Math.min(
                  board.roomKw(slot) + spare,
                  board.groupRoomKw(load, slot, battery == null ? -1 : battery.index))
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

  double cost(double[] row, Span span) {
    double sum = 0;
    for (int slot = span.from(); slot < span.until(); slot++) {
      sum += row[slot] == 0 ? 0 : cost(slot, row[slot]);
    }
    return sum;
  }

  /** Writes the powers at which a slot's cost may bend, in no order, and returns how many. */
  int kinks(int slot, double[] kw) {
    int count = 0;
    for (int edge = 0; edge < 3; edge++) {
      double gap =
          edge == 0
              ? -board.gridKw[slot]
              : edge == 1 ? board.peakLevelKw - board.gridKw[slot] : board.roomKw(slot);
      kw[count++] = gap;
      if (battery != null) {
        kw[count++] = gap + battery.kw(slot);
        kw[count++] = gap + battery.kw(slot) + battery.load.dischargeKw();
        kw[count++] = gap + battery.kw(slot) - battery.load.chargeKw();
      }
    }
    return count;
  }

  private double total(int slot, double kw) {
    if (battery == null) {
      double cost = board.cost(slot, board.gridKw[slot] + kw);
      return waiting == null
          ? cost
          : cost
              + waiting.lossAt(
                  slot, Math.min(board.roomKw(slot), board.peakLevelKw - board.gridKw[slot]) - kw);
    }
    double now = battery.kw(slot);
    double rest = board.gridKw[slot] - now + kw;
    double least = -battery.load.dischargeKw();
    double most = Math.max(least, Math.min(battery.load.chargeKw(), board.roomKw(slot) + now - kw));
    double best =
        Math.min(with(battery, slot, rest, least, now), with(battery, slot, rest, most, now));
    for (int kink = 0; kink < 4; kink++) {
      double power = kink == 0 ? 0 : kink == 1 ? now : kink == 2 ? -rest : board.peakLevelKw - rest;
      if (power > least && power < most) {
        double cost = with(battery, slot, rest, power, now);
        best = cost < best ? cost : best;
      }
    }
    return best;
  }

  private double with(BatteryUnit unit, int slot, double restKw, double kw, double nowKw) {
    return board.cost(slot, restKw + kw)
        + board.hours[slot] * (unit.netCostPerHour(slot, kw) + friction * Math.abs(kw - nowKw));
  }
}
