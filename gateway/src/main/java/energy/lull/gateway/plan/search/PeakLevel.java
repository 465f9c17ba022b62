package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Slots;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * A capacity charge as the search sees it. The charge falls on one period, or a few, so no small
 * move can lower it. The search instead holds the peak at a level, above which every period pays.
 *
 * <p>A load is placed slot by slot. Where a period has several slots, each is therefore given a
 * share of the period's room.
 */
final class PeakLevel {
  /** Above this draw a slot pays, at {@link #rate}. */
  final double[] slotKw;

  final double[] rate;

  private final Peak peak;
  private final Slots slots;
  private final int[] edges;
  private final int[] periodOf;
  private double levelKw;

  PeakLevel(Problem problem) {
    peak = Objects.requireNonNullElse(problem.grid().peak(), new Peak(0, 0));
    slots = problem.slots();
    edges = peak.edges(slots);
    periodOf = new int[slots.count()];
    slotKw = new double[slots.count()];
    rate = new double[slots.count()];
    for (int period = 0; period < edges.length - 1; period++) {
      for (int slot = edges[period]; slot < edges[period + 1]; slot++) {
        periodOf[slot] = period;
        rate[slot] =
            peak.pricePerKw()
                / peak.count()
                * slots.hours(slot)
                / peak.hours(slots, edges[period], edges[period + 1]);
      }
    }
    hold(Double.POSITIVE_INFINITY);
  }

  boolean isCharged() {
    return peak.pricePerKw() > 0;
  }

  double levelKw() {
    return levelKw;
  }

  void hold(double kw) {
    levelKw = kw;
    Arrays.fill(slotKw, kw);
  }

  /** The highest level that costs nothing. */
  double freeKw() {
    return peak.freeKw();
  }

  /** The level that costs no more than this draw does. */
  double paidKw(IntToDoubleFunction gridKw) {
    return peak.freeKw(meansKw(gridKw));
  }

  double cost(IntToDoubleFunction gridKw) {
    return isCharged() ? peak.cost(meansKw(gridKw)) : 0;
  }

  /** Shares out each period's room: evenly, or so that any one slot may take {@code all} of it. */
  void share(Span span, IntToDoubleFunction gridKw, boolean all) {
    if (peak.period() == null || span.length() == 0 || Double.isInfinite(levelKw)) {
      return;
    }
    for (int period = periodOf[span.from()]; period <= periodOf[span.until() - 1]; period++) {
      int from = edges[period];
      int until = edges[period + 1];
      double roomKwh =
          (levelKw - peak.meanKw(slots, from, until, gridKw)) * peak.hours(slots, from, until);
      double hours = slots.hours(from) + (until - from - 1) * slots.hours(1);
      for (int slot = from; slot < until; slot++) {
        slotKw[slot] =
            Math.max(
                0,
                Math.max(0, gridKw.applyAsDouble(slot))
                    + roomKwh / (all && roomKwh > 0 ? slots.hours(slot) : hours));
      }
    }
  }

  /** What the periods that touch a span pay for being above the level. */
  double penalty(Span span, IntToDoubleFunction gridKw) {
    if (!isCharged() || span.length() == 0) {
      return 0;
    }
    double overKw = 0;
    for (int period = periodOf[span.from()]; period <= periodOf[span.until() - 1]; period++) {
      overKw += Math.max(0, peak.meanKw(slots, edges[period], edges[period + 1], gridKw) - levelKw);
    }
    return overKw * peak.pricePerKw() / peak.count();
  }

  boolean isOver(int slot, IntToDoubleFunction gridKw) {
    return penalty(new Span(slot, slot + 1), gridKw) > 1e-6;
  }

  private double[] meansKw(IntToDoubleFunction gridKw) {
    double[] means = new double[edges.length - 1];
    for (int period = 0; period < means.length; period++) {
      means[period] = peak.meanKw(slots, edges[period], edges[period + 1], gridKw);
    }
    return means;
  }
}
