package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Curtailment;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Problem;

/**
 * What the grid takes and charges in each slot. Curtailment needs no search: given all the other
 * loads, each slot's best is found directly.
 */
final class Connection {
  /** Money for a kW drawn, or fed in, throughout each slot. */
  final double[] buy;

  final double[] sell;
  final double[] ceilingKw;
  final double[] floorKw;

  /** The sun that can be given up; 0 without a curtailment load. */
  final double[] curtailableKw;

  /** Curtailing for a negative price never raises the import above this. */
  private final double freeKw;

  private final boolean onlyAtLimits;

  Connection(Problem problem) {
    onlyAtLimits = problem.curtailment().filter(Curtailment::onlyAtLimits).isPresent();
    Grid grid = problem.grid();
    int count = problem.slots().count();
    boolean curtails = problem.curtailment().isPresent();
    buy = new double[count];
    sell = new double[count];
    curtailableKw = new double[count];
    for (int slot = 0; slot < count; slot++) {
      buy[slot] = problem.slots().hours(slot) * grid.importPrice().get(slot);
      sell[slot] = problem.slots().hours(slot) * grid.exportPrice().get(slot);
      curtailableKw[slot] = curtails ? Math.max(0, grid.solarKw().get(slot)) : 0;
    }
    ceilingKw = grid.importLimitKw().toArray();
    floorKw = problem.floorKw().toArray();
    freeKw =
        grid.peak() == null
            ? Double.POSITIVE_INFINITY
            : grid.peak().period() == null ? grid.peak().freeKw() : 0;
  }

  double cost(int slot, double kw) {
    return kw * (kw > 0 ? buy[slot] : sell[slot]);
  }

  /** The most that the grid carries once the sun is curtailed by choice. */
  double capKw(int slot, double spikeKw) {
    return Math.min(freeKw, ceilingKw[slot] - spikeKw);
  }

  /**
   * What the grid carries after the best curtailment.
   *
   * @param kw what it would carry with none
   * @param clippedKw the sun that a hybrid inverter cannot pass
   */
  double curtailed(int slot, double kw, double clippedKw, double capKw) {
    double most = kw + curtailableKw[slot];
    double least = Math.min(most, Math.max(kw + clippedKw, floorKw[slot]));
    if (onlyAtLimits || (buy[slot] >= 0 && sell[slot] >= 0)) {
      return least;
    }
    most = Math.max(least, Math.min(most, capKw));
    double balanced = Math.max(least, Math.min(most, 0));
    double best = cost(slot, balanced) < cost(slot, least) ? balanced : least;
    return cost(slot, most) < cost(slot, best) ? most : best;
  }
}
