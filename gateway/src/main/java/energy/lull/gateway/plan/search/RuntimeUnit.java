package energy.lull.gateway.plan.search;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Slots;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest slots for a runtime load: a dynamic program over (slot, whole slots used, on or
 * off). A short first slot counts for less than the others, so the program runs once with the load
 * on in the first slot and once with it off.
 */
final class RuntimeUnit extends SingleUnit {
  /** A reward that no price outweighs. */
  private static final double JOINING = 1e4;

  private final RuntimeLoad load;
  private final Slots slots;
  private final Hops hops;
  private final double[] onCost;
  private final @Nullable RuntimeUnit previous;
  private @Nullable RuntimeUnit next;
  private double[] cost = new double[0];
  private int[] cameFrom = new int[0];

  RuntimeUnit(
      Board board, int index, Preferences liked, RuntimeLoad load, @Nullable RuntimeUnit previous) {
    super(board, index, liked, load.window());
    this.previous = previous;
    if (previous != null) {
      previous.next = this;
    }
    this.load = load;
    this.slots = board.problem.slots();
    this.hops = new Hops(slots, load.dwell());
    this.onCost = new double[window().length()];
  }

  @Override
  Flexibility flexibility() {
    return Flexibility.WHOLE_SLOTS;
  }

  @Override
  double missingKwh(double[] kw) {
    double kwh = load.powerKw() * load.minutes() / 60;
    for (int slot = window().from(); slot < window().until(); slot++) {
      kwh -= kw[slot] * board.hours[slot];
    }
    return Math.max(0, kwh);
  }

  @Override
  double ownCost(double[] kw) {
    return load.dwell().cost(kw);
  }

  @Override
  boolean fits(double[] kw) {
    return (previous == null
            || keepsPause(previous.endOf(board.row(previous.index).kw), startOf(kw)))
        && (next == null || next.keepsPause(endOf(kw), startOf(board.row(next.index).kw)));
  }

  /**
   * Beside another job of its device, it either joins that one's run or leaves the minimum pause.
   */
  @Override
  double[] solve(Margins margins, Span reach) {
    double[] free = solve(margins, reach, Beside.ANYHOW, Beside.ANYHOW);
    if (fits(free)) {
      return free;
    }
    double[] best = board.empty.kw;
    for (Beside before : List.of(Beside.JOINED, Beside.APART)) {
      for (Beside after : List.of(Beside.JOINED, Beside.APART)) {
        double[] row = solve(margins, reach, before, after);
        best = fits(row) && beats(row, best, margins, reach) ? row : best;
      }
    }
    return best;
  }

  private enum Beside {
    ANYHOW,
    JOINED,
    APART
  }

  /** The slot after its last run; -1 if it neither runs nor was running. */
  private int endOf(double[] kw) {
    int end = window().until();
    while (end > 0 && kw[end - 1] == 0) {
      end--;
    }
    return end > 0 || load.dwell().wasOn() ? end : -1;
  }

  private static int startOf(double[] kw) {
    int start = 0;
    while (start < kw.length && kw[start] == 0) {
      start++;
    }
    return start < kw.length ? start : -1;
  }

  private boolean keepsPause(int end, int start) {
    return end < 0 || start < 0 || start == end || start >= hops.after(end, false, 0);
  }

  private boolean beats(double[] row, double[] other, Margins margins, Span reach) {
    double lessMissing = missingKwh(other) - missingKwh(row);
    return Math.abs(lessMissing) > 1e-9
        ? lessMissing > 0
        : margins.cost(row, row, reach) + ownCost(row)
            <= margins.cost(other, other, reach) + ownCost(other) + Margins.TIE;
  }

  private double[] solve(Margins margins, Span reach, Beside before, Beside after) {
    int end =
        previous == null || before == Beside.ANYHOW
            ? -1
            : previous.endOf(board.row(previous.index).kw);
    int start = next == null || after == Beside.ANYHOW ? -1 : startOf(board.row(next.index).kw);
    for (int slot = reach.from(); slot < reach.until(); slot++) {
      boolean tooClose =
          (before == Beside.APART && end >= 0 && slot < hops.after(end, false, 0))
              || (after == Beside.APART
                  && next != null
                  && start >= 0
                  && start < next.hops.after(slot + 1, false, 0));
      boolean joins =
          (before == Beside.JOINED && slot == end) || (after == Beside.JOINED && slot == start - 1);
      onCost[slot - reach.from()] =
          allowed[slot] && !tooClose
              ? margins.cost(slot, load.powerKw()) - (joins ? JOINING : 0)
              : Margins.NEVER;
    }
    boolean wasOn = load.dwell().wasOn();
    int firstFree = hops.firstFree();
    double[] on =
        wasOn || firstFree == 0
            ? begin(true, wasOn ? Math.max(1, firstFree) : hops.afterSwitching(0, true))
            : null;
    if (on != null && wasOn && firstFree > 0) {
      return on;
    }
    // Here too comes a run that cannot be kept up for its minimum, and so is cut at once.
    double[] off =
        requireNonNull(
            begin(false, wasOn ? hops.afterSwitching(0, false) : Math.max(1, firstFree)));
    boolean joinsAtOnce =
        (before == Beside.JOINED && end == 0) || (after == Beside.JOINED && start == 1);
    return on != null && (joinsAtOnce || beats(on, off, margins, reach)) ? on : off;
  }

  /** The best row that is on, or off, in every slot before {@code free}. */
  private double @Nullable [] begin(boolean on, int free) {
    int wanted =
        (int) Math.ceil((load.minutes() - (on ? slots.minutes(0) : 0)) / slots.minutes() - 1e-9);
    if (on && (runCost(0, free) == Margins.NEVER || load.minutes() <= 0 || free - 1 > wanted)) {
      return null;
    }
    double[] row = new double[slots.count()];
    Arrays.fill(row, 0, on ? free : 0, load.powerKw());
    int first = Math.max(free, window().from());
    if (first < window().until()) {
      new Table(first, Math.min(wanted - (on ? free - 1 : 0), window().until() - first))
          .fill(on)
          .trace(row);
    }
    return row;
  }

  private double runCost(int from, int until) {
    if (from < window().from() || until > window().until()) {
      return Margins.NEVER;
    }
    double sum = 0;
    for (int slot = from; slot < until; slot++) {
      sum += onCost[slot - window().from()];
    }
    return sum;
  }

  private final class Table {
    private final int first;
    private final int last = window().until();
    private final int wanted;

    Table(int first, int wanted) {
      this.first = first;
      this.wanted = wanted;
      int states = state(last + 1, 0);
      if (states > cost.length) {
        cost = new double[states];
        cameFrom = new int[states];
      }
      Arrays.fill(cost, 0, states, Margins.NEVER);
    }

    /** An even state is off, and the odd one after it is on. */
    private int state(int slot, int used) {
      return 2 * ((slot - first) * (wanted + 1) + used);
    }

    Table fill(boolean onAtFirst) {
      reach(onAtFirst ? 1 : 0, 0, -1, 0);
      for (int slot = first; slot < last; slot++) {
        int run = hops.afterSwitching(slot, true) - slot;
        double runCost = runCost(slot, slot + run);
        double slotCost = runCost(slot, slot + 1);
        int next = state(slot + 1, 0) - state(slot, 0);
        int afterPause =
            state(Math.min(hops.afterSwitching(slot, false), last), 0) - state(slot, 0);
        int afterRun = runCost == Margins.NEVER ? 0 : state(slot + run, run) - state(slot, 0);
        for (int used = 0, off = state(slot, 0);
            used <= Math.min(wanted, slot - first);
            used++, off += 2) {
          // On a tie, staying in a state beats entering it, which keeps runs early and whole.
          reach(off + next, cost[off], off, Margins.TIE);
          reach(off + afterPause, cost[off + 1], off + 1, -Margins.TIE);
          if (used < wanted) {
            reach(off + next + 3, cost[off + 1] + slotCost, off + 1, Margins.TIE);
          }
          if (afterRun > 0 && used + run <= wanted) {
            reach(
                off + afterRun + 1,
                cost[off] + runCost + load.dwell().startCost(),
                off,
                -Margins.TIE);
          }
        }
      }
      return this;
    }

    void trace(double[] row) {
      int end = state(last, wanted);
      while (Math.min(cost[end], cost[end + 1]) == Margins.NEVER) {
        end -= 2;
      }
      for (int state = cost[end + 1] < cost[end] - Margins.TIE ? end + 1 : end;
          cameFrom[state] >= 0;
          state = cameFrom[state]) {
        if (state % 2 == 1) {
          Arrays.fill(row, slotOf(cameFrom[state]), slotOf(state), load.powerKw());
        }
      }
    }

    private void reach(int state, double newCost, int from, double favour) {
      if (newCost < cost[state] + favour) {
        cost[state] = newCost;
        cameFrom[state] = from;
      }
    }

    private int slotOf(int state) {
      return first + state / 2 / (wanted + 1);
    }
  }
}
