package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A plan in the making: each load's row, their sums in each slot, and a way back. */
final class Board {
  static final double SLACK_KW = 1e-9;

  final Problem problem;
  final Span all;
  final Row empty;
  final double[] hours;

  final Connection connection;
  final PeakLevel peak;
  final SharedLimits shared;
  final Inverters inverters = new Inverters(this);

  /**
   * The mean draw from the grid before any curtailment, and how much higher it can peak within the
   * slot.
   */
  final double[] gridKw;

  final double[] spikeKw;
  private final IntToDoubleFunction settled = this::settledKw;
  private final Row[] rows;
  private final int[] rank;
  private final double[] shortfallByRank;

  private final List<Undo> undos = new ArrayList<>();
  private double ownCosts;

  private record Undo(int load, Row row, Span changed) {}

  Board(Problem problem) {
    this.problem = problem;
    Grid grid = problem.grid();
    List<Load> loads = problem.loads();
    int count = problem.slots().count();
    all = new Span(0, count);
    empty = new Row(new double[count], new Span(0, 0), 0, 0);
    hours = new double[count];

    gridKw = new double[count];
    spikeKw = new double[count];
    for (int slot = 0; slot < count; slot++) {
      hours[slot] = problem.slots().hours(slot);

      gridKw[slot] = grid.fixedKw(slot);
    }
    connection = new Connection(problem);
    peak = new PeakLevel(problem);
    shared = new SharedLimits(problem);
    rows = new Row[loads.size()];
    Arrays.fill(rows, empty);
    int[] priorities = loads.stream().mapToInt(Load::priority).distinct().sorted().toArray();
    rank =
        loads.stream().mapToInt(load -> Arrays.binarySearch(priorities, load.priority())).toArray();
    shortfallByRank = new double[priorities.length];

    acceptAsGiven();
  }

  /**
   * Raises each limit to what the fixed loads on the board already draw, since the planner cannot
   * change that.
   */
  void acceptAsGiven() {
    for (int slot = 0; slot < gridKw.length; slot++) {
      connection.ceilingKw[slot] =
          Math.max(connection.ceilingKw[slot], gridKw[slot] + spikeKw[slot]);
    }
    shared.acceptAsGiven();
  }

  Row row(int load) {
    return rows[load];
  }

  Row[] rows() {
    return rows.clone();
  }

  void set(int load, Row row) {
    set(load, row, row.span.join(rows[load].span));
  }

  /** Replaces a row with one that differs from it only within a span. */
  void set(int load, Row row, Span changed) {
    undos.add(new Undo(load, rows[load], changed));
    replace(load, row, changed);
  }

  void restore(Row[] earlier) {
    for (int load = 0; load < rows.length; load++) {
      if (!earlier[load].equals(rows[load])) {
        set(load, earlier[load]);
      }
    }
    keep();
  }

  /** Makes the changes so far final. */
  void keep() {
    undos.clear();
  }

  /** Takes back the changes since {@link #keep}. */
  void undo() {
    for (int i = undos.size() - 1; i >= 0; i--) {
      replace(undos.get(i).load(), undos.get(i).row(), undos.get(i).changed());
    }
    undos.clear();
  }

  /**
   * What a slot costs at a draw before curtailment, with the penalty for exceeding the peak level.
   */
  double cost(int slot, double kw) {
    return settledCost(
        slot,
        connection.curtailableKw[slot] == 0
            ? kw
            : settledKw(slot, kw, inverters.clippedKw(slot, -1), inverters.forbidImport(slot)));
  }

  /** The same at a draw after curtailment. */
  double settledCost(int slot, double kw) {
    double energy = connection.cost(slot, kw);
    return kw > peak.slotKw[slot] ? energy + peak.rate[slot] * (kw - peak.slotKw[slot]) : energy;
  }

  double settledKw(int slot, double kw, double clippedKw, boolean noImport) {
    return connection.curtailed(
        slot, kw, clippedKw, noImport ? 0 : connection.capKw(slot, spikeKw[slot]));
  }

  /** What the grid carries after curtailment. */
  double settledKw(int slot) {
    return connection.curtailableKw[slot] == 0
        ? gridKw[slot]
        : settledKw(
            slot, gridKw[slot], inverters.clippedKw(slot, -1), inverters.forbidImport(slot));
  }

  /** The cost that the search lowers, as far as a change within a span can alter it. */
  double cost(Span span) {
    return withoutPeak(span) + peak.penalty(span, settled);
  }

  /** The plan's real cost, whatever the peak level. */
  double trueCost() {
    return withoutPeak(all) + peakCost();
  }

  double peakCost() {
    return peak.cost(settled);
  }

  double paidPeakKw() {
    return peak.paidKw(settled);
  }

  boolean isOverPeak(int slot) {
    return peak.isOver(slot, settled);
  }

  void sharePeak(Span span, boolean all) {
    peak.share(span, settled, all);
  }

  private double withoutPeak(Span span) {
    double sum = ownCosts;
    for (int slot = span.from(); slot < span.until(); slot++) {
      sum += connection.cost(slot, settledKw(slot));
    }
    return sum;
  }

  /** The shortfalls of each priority, the highest first. */
  double[] shortfalls() {
    return shortfallByRank.clone();
  }

  /** Negative if the board now serves its loads better than it did with those shortfalls. */
  int compareShortfalls(double[] earlier) {
    for (int i = 0; i < earlier.length; i++) {
      if (Math.abs(shortfallByRank[i] - earlier[i]) > 1e-5) {
        return Double.compare(shortfallByRank[i], earlier[i]);
      }
    }
    return 0;
  }

  /** What the import limit leaves, before a hybrid inverter clips the sun. */
  double roomKw(int slot) {
    return connection.ceilingKw[slot] - gridKw[slot] - spikeKw[slot];
  }

  boolean isWithinLimits(Span span) {
    double slack = 100 * SLACK_KW;
    for (int slot = span.from(); slot < span.until(); slot++) {
      double kw = settledKw(slot);
      if (Math.max(kw, gridKw[slot] + inverters.clippedKw(slot, -1) + spikeKw[slot])
              > connection.ceilingKw[slot] + slack
          || kw < connection.floorKw[slot] - slack
          || !shared.areKept(slot)
          || (kw > slack && inverters.forbidImport(slot))
          || (kw < -slack && inverters.forbidExport(slot))) {
        return false;
      }
    }
    return true;
  }

  private void replace(int load, Row row, Span changed) {
    Row old = rows[load];
    for (int slot = changed.from(); slot < changed.until(); slot++) {
      double more = row.kw[slot] - old.kw[slot];
      gridKw[slot] += more;
      spikeKw[slot] += row.peakKw[slot] - old.peakKw[slot] - more;
    }
    shared.replace(load, old, row, changed);
    shortfallByRank[rank[load]] += row.shortfall - old.shortfall;
    ownCosts += row.ownCost - old.ownCost;
    rows[load] = row;
  }
}
