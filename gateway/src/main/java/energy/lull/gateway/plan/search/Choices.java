package energy.lull.gateway.plan.search;

/**
 * What a load can add to its stock in each slot while it is on: the corners of a piecewise linear
 * cost.
 */
final class Choices {
  static final int MOST = 8;

  /** By slot. None means that it cannot be on. */
  final int[] count;

  final boolean[] mayBeOff;

  /** By {@code MOST × slot + corner}, in rising order. */
  final double[] gain;

  final double[] cost;

  /** The corner after which the next piece is a gap, or -1. */
  private final int[] gapAfter;

  Choices(int slots) {
    count = new int[slots];
    mayBeOff = new boolean[slots];
    gapAfter = new int[slots];
    gain = new double[MOST * slots];
    cost = new double[MOST * slots];
  }

  void clear(int slot, boolean off) {
    count[slot] = 0;
    gapAfter[slot] = -1;
    mayBeOff[slot] = off;
  }

  void add(int slot, double newGain, double newCost) {
    gain[MOST * slot + count[slot]] = newGain;
    cost[MOST * slot + count[slot]++] = newCost;
  }

  /** Adds a curve's corners, at most so many. A second curve lies beyond a gap. */
  void add(int slot, Curve curve, double gainPerX, int most) {
    curve.thinTo(most);
    gapAfter[slot] = count[slot] - 1;
    for (int corner = 0; corner < curve.size; corner++) {
      add(slot, curve.x[corner] * gainPerX, curve.y[corner]);
    }
  }

  /** Makes a gain between two corners a corner of its own, if there is room for one. */
  void split(int slot, double newGain) {
    double newCost = count[slot] > 1 && count[slot] < MOST ? costOf(slot, newGain) : Margins.NEVER;
    int at = MOST * slot;
    int end = at + count[slot];
    while (newCost < Margins.NEVER && gain[at] < newGain - 1e-10) {
      at++;
    }
    if (newCost < Margins.NEVER && gain[at] > newGain + 1e-10) {
      System.arraycopy(gain, at, gain, at + 1, end - at);
      System.arraycopy(cost, at, cost, at + 1, end - at);
      gain[at] = newGain;
      cost[at] = newCost;
      count[slot]++;
      gapAfter[slot] += at - MOST * slot <= gapAfter[slot] ? 1 : 0;
    }
  }

  double least(int slot) {
    return gain[MOST * slot];
  }

  double most(int slot) {
    return gain[MOST * slot + count[slot] - 1];
  }

  /** The cost of a gain between the corners; {@link Margins#NEVER} outside them, or in the gap. */
  double costOf(int slot, double wanted) {
    for (int at = MOST * slot; at < MOST * slot + count[slot]; at++) {
      if (wanted <= gain[at] + 1e-10) {
        if (wanted >= gain[at] - 1e-10) {
          return cost[at];
        }
        return at == MOST * slot || at - 1 == MOST * slot + gapAfter[slot]
            ? Margins.NEVER
            : cost[at]
                - (cost[at] - cost[at - 1]) * (gain[at] - wanted) / (gain[at] - gain[at - 1]);
      }
    }
    return Margins.NEVER;
  }

  /** Copies the corners on one side of the gap, the one that a gain is on. */
  void sideOf(int slot, double chosen, Curve into) {
    boolean below = gapAfter[slot] >= 0 && chosen <= gain[MOST * slot + gapAfter[slot]] + 1e-9;
    copy(slot, below ? 0 : gapAfter[slot] + 1, below ? gapAfter[slot] + 1 : count[slot], into);
  }

  void copy(int slot, int from, int until, Curve into) {
    into.size = until - from;
    System.arraycopy(gain, MOST * slot + from, into.x, 0, into.size);
    System.arraycopy(cost, MOST * slot + from, into.y, 0, into.size);
  }
}
