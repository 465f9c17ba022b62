package energy.lull.gateway.plan.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic program of a thermal load, over (slot, level, on or off). It first looks for a row
 * that stays in the band; if there is none, for the one that leaves it least.
 */
final class ThermalProgram {
  private static final int MAX_CELLS = 150_000;
  private static final int FEWEST_BUCKETS = 24;
  private static final double PER_KELVIN_OUTSIDE = 1e4;

  private final Heat heat;
  private final Hops hops;
  private final ThermalTable table;
  private final double[] onCost;
  private final boolean[] mayBeOff;
  private final double lowest;
  private final double range;
  private final double step;
  private final boolean remembersState;

  // The band, narrowed to the levels from which the rest of it can still be kept.
  private final double[] floor;
  private final double[] roof;

  private Span span = new Span(0, 0);
  private boolean strict;
  private int buckets;
  private double bucketsAKelvin;
  private double worthOfKelvin;

  ThermalProgram(Heat heat, Hops hops, ThermalTable table) {
    this.heat = heat;
    this.hops = hops;
    this.table = table;
    remembersState = Math.max(hops.least(true), hops.least(false)) > 1;
    onCost = new double[heat.gain.length];
    mayBeOff = new boolean[onCost.length];
    floor = new double[onCost.length];
    roof = new double[onCost.length];
    lowest = Arrays.stream(heat.low).min().orElseThrow();
    range = Math.max(1e-3, Arrays.stream(heat.high).max().orElseThrow() - lowest);
    step = Math.max(1e-6, Arrays.stream(heat.gain).average().orElseThrow());
  }

  void allow(int slot, double costOn, boolean off) {
    onCost[slot] = costOn;
    mayBeOff[slot] = off;
  }

  /** Whether to be on in each slot of a span, given the row around it; null if nothing fits. */
  boolean @Nullable [] solve(Span newSpan, double[] around, int bucketsAStep) {
    span = newSpan;
    buckets =
        3
            + (int)
                Math.max(
                    FEWEST_BUCKETS,
                    Math.min(range / step * bucketsAStep, MAX_CELLS / 2.0 / (span.length() + 1)));
    bucketsAKelvin = (buckets - 3) / range;
    worthOfKelvin = cheapHeat();
    narrowBand(around);
    strict = true;
    boolean[] on = run(around);
    strict = false;
    return on == null ? run(around) : on;
  }

  private boolean @Nullable [] run(double[] around) {
    table.reset(span.length() + 1, 2 * buckets);
    double level = heat.start;
    boolean on = hops.dwell().wasOn();
    double minutes = hops.dwell().forMinutes();
    for (int slot = 0; slot < span.from(); slot++) {
      minutes = ((around[slot] > 0) == on ? minutes : 0) + hops.slots().minutes(slot);
      on = around[slot] > 0;
      level = heat.after(slot, level, on);
    }
    int free = hops.after(span.from(), on, minutes);
    if (span.from() == 0
        && on
        && Arrays.stream(onCost, 0, Math.min(free, span.until()))
            .anyMatch(cost -> cost == Margins.NEVER)) {
      // A run from before the plan that cannot be kept up is cut at once.
      on = false;
      free = hops.afterSwitching(0, false);
    }
    hop(-1, level, 0, span.from(), free, on);
    for (int slot = span.from(); slot < span.until(); slot++) {
      expand(slot);
    }
    return trace();
  }

  private void expand(int slot) {
    int layer = slot - span.from();
    int onUntil = hops.afterSwitching(slot, true);
    int offUntil = hops.afterSwitching(slot, false);
    for (int i = 0; i < table.usedCount[layer]; i++) {
      int cell = table.used[layer * table.layerSize + i];
      boolean on = (cell & 1) == 1;
      hop(cell, table.level[cell], table.cost[cell], slot, on ? slot + 1 : onUntil, true);
      hop(cell, table.level[cell], table.cost[cell], slot, on ? offUntil : slot + 1, false);
    }
  }

  private void hop(int cell, double startLevel, double startCost, int from, int until, boolean on) {
    double level = startLevel;
    double cost = startCost;
    int end = Math.min(until, span.until());
    for (int slot = from; slot < end; slot++) {
      level = heat.after(slot, level, on);
      if ((!on && !mayBeOff[slot]) || (strict && (level < floor[slot] || level > roof[slot]))) {
        return;
      }
      cost +=
          (on ? onCost[slot] : 0) + (strict ? 0 : PER_KELVIN_OUTSIDE * heat.outside(slot, level));
    }
    int bucket = (int) ((level - lowest) * bucketsAKelvin + 1);
    bucket = bucket < 0 ? 0 : bucket >= buckets ? buckets - 1 : bucket;
    // With no minimum time beyond a slot, how a level was reached matters only at the very start.
    boolean state = on && (remembersState || end == 0);
    table.offer(
        end - span.from(),
        2 * bucket + (state ? 1 : 0),
        end == span.until() ? cost : cost - worthOfKelvin * level,
        cost,
        level,
        on ? cell : -3 - cell);
  }

  /**
   * A label's origin is its cell if the hop was on, and -3 - cell if it was off; -1 is the start.
   */
  private boolean @Nullable [] trace() {
    int last = span.length();
    int best = -1;
    for (int i = 0; i < table.usedCount[last]; i++) {
      int cell = table.used[last * table.layerSize + i];
      best = best < 0 || table.cost[cell] < table.cost[best] ? cell : best;
    }
    if (best < 0) {
      return null;
    }
    boolean[] on = new boolean[last];
    for (int cell = best; cell >= 0; ) {
      boolean wasOn = table.cameFrom[cell] >= -1;
      int from = wasOn ? table.cameFrom[cell] : -3 - table.cameFrom[cell];
      Arrays.fill(on, Math.max(0, from) / table.layerSize, cell / table.layerSize, wasOn);
      cell = from;
    }
    return on;
  }

  private void narrowBand(double[] around) {
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int slot = onCost.length - 1; slot >= span.from(); slot--) {
      floor[slot] = Math.max(least, heat.low[slot] - Heat.SLACK / 2);
      roof[slot] = Math.min(most, heat.high[slot] + Heat.SLACK / 2);
      if (heat.isMonotonic) {
        boolean inside = slot < span.until();
        boolean canRun = inside ? onCost[slot] < Margins.NEVER : around[slot] > 0;
        boolean mustRun = inside ? !mayBeOff[slot] : around[slot] > 0;
        least = (floor[slot] - heat.after(slot, 0, canRun)) / heat.keep[slot];
        most = (roof[slot] - heat.after(slot, 0, mustRun)) / heat.keep[slot];
      }
    }
  }

  /** What a kelvin costs in the cheaper slots, by which labels in one bucket are compared. */
  private double cheapHeat() {
    double mean = meanCostBelow(Margins.NEVER);
    return meanCostBelow(mean + Margins.TIE) / step;
  }

  private double meanCostBelow(double bound) {
    double sum = 0;
    int count = 0;
    for (int slot = span.from(); slot < span.until(); slot++) {
      if (onCost[slot] < bound) {
        sum += onCost[slot];
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
