package energy.lull.gateway.plan.search;

import java.util.Arrays;

/**
 * The dynamic program of a load with a {@link Stock}, over (slot, level, on or off). It first looks
 * for a row that stays in the band; if there is none, for the one that leaves it least.
 *
 * <p>Labels are compared by their cost less the worth of their level, which comes from the same
 * problem made convex. A label that is far behind the best of its slot is not followed.
 */
final class StockProgram {
  private static final int MAX_CELLS = 150_000;
  private static final double PER_LEVEL_OUTSIDE = 1e4;
  private static final int OFF = -1;

  /** Whether it is on in each slot, and what it then adds. */
  final boolean[] on;

  final double[] gain;

  private final Stock stock;
  private final Choices choices;
  private final Hops hops;
  private final Labels labels;
  private final boolean remembersState;
  private final double startCost;
  private final double lowest;
  private final double range;

  // The band, narrowed to the levels from which the rest of it can still be kept.
  private final double[] floor;
  private final double[] roof;

  private Span span = new Span(0, 0);
  private double[] worth = new double[0];
  private double endWorth;
  private boolean strict;
  private int buckets;
  private double bucketsALevel;
  private double stepCost;

  StockProgram(Stock stock, Choices choices, Hops hops, Labels labels) {
    this.stock = stock;
    this.choices = choices;
    this.hops = hops;
    this.labels = labels;
    startCost = hops.dwell().startCost();
    remembersState = Math.max(hops.least(true), hops.least(false)) > 1 || startCost > 0;
    floor = new double[stock.low.length];
    roof = new double[floor.length];
    on = new boolean[floor.length];
    gain = new double[floor.length];
    lowest = Arrays.stream(stock.low).min().orElseThrow();
    range = Math.max(1e-3, Arrays.stream(stock.high).max().orElseThrow() - lowest);
  }

  double range() {
    return range;
  }

  /** Sets the stretch to plan, and the levels that it must end between. */
  void aim(Span newSpan, double least, double most, double newEndWorth, boolean monotonic) {
    span = newSpan;
    endWorth = newEndWorth;
    for (int slot = span.until() - 1; slot >= span.from(); slot--) {
      floor[slot] = Math.max(least, stock.low[slot]);
      roof[slot] = Math.min(most, stock.high[slot]);
      if (monotonic) {
        boolean mustRun =
            !choices.mayBeOff[slot] && choices.count[slot] > 0 && stock.top != Stock.Top.THERMOSTAT;
        least =
            (floor[slot] - stock.drift[slot] - (choices.count[slot] > 0 ? choices.most(slot) : 0))
                / stock.keep[slot];
        most =
            (roof[slot] - stock.drift[slot] - (mustRun ? choices.least(slot) : 0))
                / stock.keep[slot];
      }
    }
  }

  /**
   * Fills {@link #on} and {@link #gain}, and says whether anything fits.
   *
   * @param beam how far behind a label may be
   */
  boolean solve(Start start, double[] levelWorth, int wantedBuckets, double beam) {
    worth = levelWorth;
    buckets = 3 + (int) Math.max(8, Math.min(wantedBuckets, MAX_CELLS / 2.0 / (span.length() + 1)));
    bucketsALevel = (buckets - 3) / range;
    strict = true;
    if (run(start, beam)
        || (beam < Margins.NEVER && labels.usedCount[1] > 0 && run(start, Margins.NEVER))) {
      return true;
    }
    strict = false;
    return run(start, Margins.NEVER);
  }

  /** The level before the stretch, and for how long the load has been on or off by then. */
  record Start(double level, boolean on, double minutes) {}

  private boolean run(Start start, double beam) {
    labels.reset(span.length() + 1, 2 * buckets);
    boolean wasOn = start.on();
    int free = hops.after(span.from(), wasOn, start.minutes());
    if (span.from() == 0
        && wasOn
        && Arrays.stream(choices.count, 0, Math.min(free, span.until()))
            .anyMatch(count -> count == 0)) {
      // A run from before the plan that cannot be kept up is cut at once.
      wasOn = false;
      free = hops.afterSwitching(0, false);
    }
    switchTo(wasOn, -1, start.level(), 0, span.from(), free);
    for (int slot = span.from(); slot < span.until(); slot++) {
      expand(slot, beam);
    }
    return trace(start.level());
  }

  private void expand(int slot, double beam) {
    int layer = slot - span.from();
    int onUntil = hops.afterSwitching(slot, true);
    int offUntil = hops.afterSwitching(slot, false);
    double worst = labels.best[layer] + beam;
    for (int i = 0; i < labels.usedCount[layer]; i++) {
      int cell = labels.used[layer * labels.layerSize + i];
      if (labels.score[cell] <= worst) {
        boolean isOn = (cell & 1) == 1;
        switchTo(
            true,
            cell,
            labels.level[cell],
            labels.cost[cell] + (isOn ? 0 : startCost),
            slot,
            isOn ? slot + 1 : onUntil);
        hop(cell, labels.level[cell], labels.cost[cell], slot, isOn ? offUntil : slot + 1, OFF);
      }
    }
  }

  private void switchTo(boolean isOn, int cell, double level, double cost, int from, int until) {
    if (!isOn) {
      hop(cell, level, cost, from, until, OFF);
      return;
    }
    int count = until > from ? choices.count[from] : 1;
    for (int choice = 0; choice < count; choice++) {
      // The last corner stands for full power in each slot of the hop.
      hop(cell, level, cost, from, until, choice == count - 1 ? Choices.MOST : choice);
    }
  }

  private void hop(int cell, double startLevel, double startedAt, int from, int until, int choice) {
    double level = startLevel;
    double cost = startedAt;
    int end = Math.min(until, span.until());
    for (int slot = from; slot < end; slot++) {
      level = stock.idle(slot, level);
      if (choice == OFF ? !choices.mayBeOff[slot] : choices.count[slot] == 0) {
        return;
      }
      if (choice != OFF) {
        level += step(slot, level, choice);
        cost += stepCost;
      }
      if (strict
          ? level < floor[slot] - Stock.SLACK / 2
              || level > roof[slot] + Stock.SLACK / 2
              || (level > stock.deadFrom && level < roof[slot] - Stock.SLACK)
          : stock.top == Stock.Top.HARD && level > stock.high[slot] + Stock.SLACK) {
        return;
      }
      cost += strict ? 0 : PER_LEVEL_OUTSIDE * stock.outside(slot, level);
    }
    int bucket = (int) ((level - lowest) * bucketsALevel + 1);
    bucket = bucket < 0 ? 0 : bucket >= buckets ? buckets - 1 : bucket;
    // With no minimum time beyond a slot, how a level was reached matters only at the very start.
    boolean state = choice != OFF && (remembersState || end == 0);
    double levelWorth = end == span.until() ? endWorth : worth[end];
    labels.offer(
        end - span.from(),
        2 * bucket + (state ? 1 : 0),
        cost - levelWorth * level,
        cost,
        level,
        cell,
        choice);
  }

  /**
   * What a corner adds to a level, or as near to that as keeps the band. It sets {@link #stepCost}.
   */
  private double step(int slot, double level, int choice) {
    int count = choices.count[slot];
    int at = Choices.MOST * slot + (choice < count ? choice : count - 1);
    double added = choices.gain[at];
    stepCost = choices.cost[at];
    if (stock.top == Stock.Top.THERMOSTAT && level + added > stock.high[slot]) {
      double cut = Math.max(0, stock.high[slot] - level);
      stepCost = stepCost * cut / added + 100 * Margins.TIE;
      return cut;
    }
    if (count > 1) {
      double most = (strict ? roof[slot] : stock.high[slot]) - level;
      double fitting =
          added > most ? most : strict && level + added < floor[slot] ? floor[slot] - level : added;
      double fittingCost = fitting == added ? Margins.NEVER : choices.costOf(slot, fitting);
      if (fittingCost < Margins.NEVER) {
        stepCost = fittingCost;
        return fitting;
      }
    }
    return added;
  }

  private boolean trace(double startLevel) {
    int last = span.length();
    int best = -1;
    for (int i = 0; i < labels.usedCount[last]; i++) {
      int cell = labels.used[last * labels.layerSize + i];
      best = best < 0 || labels.score[cell] < labels.score[best] ? cell : best;
    }
    for (int cell = best; cell >= 0; cell = labels.cameFrom[cell]) {
      int from = labels.cameFrom[cell];
      double level = from < 0 ? startLevel : labels.level[from];
      for (int slot = span.from() + Math.max(0, from) / labels.layerSize;
          slot < span.from() + cell / labels.layerSize;
          slot++) {
        level = stock.idle(slot, level);
        on[slot] = labels.choice[cell] != OFF;
        gain[slot] = on[slot] ? step(slot, level, labels.choice[cell]) : 0;
        level += gain[slot];
      }
    }
    return best >= 0;
  }
}
