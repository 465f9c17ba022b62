package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A plan in the making: each load's row, their sums in each slot, and a way back. */
final class Board {
  static final double SLACK_KW = 1e-9;

  final Problem problem;
  final Span all;
  final Row empty;
  final double[] hours;

  /** Money for a kW drawn, or fed in, throughout each slot. */
  final double[] buy;

  final double[] sell;

  /** The mean draw from the grid, and how much higher it can peak within the slot. */
  final double[] gridKw;

  final double[] spikeKw;
  final double[] ceilingKw;
  final double peakPrice;

  /** While the search holds the peak at a level, each slot above it pays the capacity price. */
  double peakLevelKw = Double.POSITIVE_INFINITY;

  private final Row[] rows;
  private final int[] rank;
  private final double[] shortfallByRank;
  private final double[][] groupRoomKw;
  private final int[][] groupsOf;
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
    buy = new double[count];
    sell = new double[count];
    gridKw = new double[count];
    spikeKw = new double[count];
    for (int slot = 0; slot < count; slot++) {
      hours[slot] = problem.slots().hours(slot);
      buy[slot] = hours[slot] * grid.importPrice().get(slot);
      sell[slot] = hours[slot] * grid.exportPrice().get(slot);
      gridKw[slot] = grid.fixedKw(slot);
    }
    ceilingKw = grid.importLimitKw().toArray();
    peakPrice = grid.peak() == null ? 0 : grid.peak().pricePerKw();
    rows = new Row[loads.size()];
    Arrays.fill(rows, empty);
    int[] priorities = loads.stream().mapToInt(Load::priority).distinct().sorted().toArray();
    rank =
        loads.stream().mapToInt(load -> Arrays.binarySearch(priorities, load.priority())).toArray();
    shortfallByRank = new double[priorities.length];
    groupRoomKw =
        problem.groups().stream().map(group -> group.limitKw().toArray()).toArray(double[][]::new);
    List<Set<String>> members =
        problem.groups().stream().map(group -> Set.copyOf(group.loads())).toList();
    groupsOf =
        loads.stream()
            .map(
                load ->
                    IntStream.range(0, members.size())
                        .filter(group -> members.get(group).contains(load.id()))
                        .toArray())
            .toArray(int[][]::new);
    acceptAsGiven();
  }

  /**
   * Raises each limit to what the fixed loads on the board already draw, since the planner cannot
   * change that.
   */
  void acceptAsGiven() {
    for (int slot = 0; slot < gridKw.length; slot++) {
      ceilingKw[slot] = Math.max(ceilingKw[slot], gridKw[slot] + spikeKw[slot]);
      for (double[] room : groupRoomKw) {
        room[slot] = Math.max(0, room[slot]);
      }
    }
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

  /** What a slot costs at a draw, with the penalty for exceeding the peak level. */
  double cost(int slot, double kw) {
    double energy = kw * (kw > 0 ? buy[slot] : sell[slot]);
    return kw > peakLevelKw ? energy + peakPrice * (kw - peakLevelKw) : energy;
  }

  /** The cost that the search lowers, as far as a change within a span can alter it. */
  double cost(Span span) {
    double sum = ownCosts;
    for (int slot = span.from(); slot < span.until(); slot++) {
      sum += cost(slot, gridKw[slot]);
    }
    return sum;
  }

  /** The plan's real cost, whatever the peak level. */
  double trueCost() {
    double level = peakLevelKw;
    peakLevelKw = Double.POSITIVE_INFINITY;
    double cost = cost(all) + peakCost();
    peakLevelKw = level;
    return cost;
  }

  double peakCost() {
    Grid.Peak peak = problem.grid().peak();
    return peak == null ? 0 : peak.cost(highestKw());
  }

  double highestKw() {
    double highest = Double.NEGATIVE_INFINITY;
    for (double kw : gridKw) {
      highest = Math.max(highest, kw);
    }
    return highest;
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

  /** What the import limit leaves. */
  double roomKw(int slot) {
    return ceilingKw[slot] - gridKw[slot] - spikeKw[slot];
  }

  /**
   * What the limits of a load's groups leave, were another load, or -1 for none, to stop drawing.
   */
  double groupRoomKw(int load, int slot, int yielding) {
    double room = Double.POSITIVE_INFINITY;
    for (int group : groupsOf[load]) {
      boolean shared = yielding >= 0 && Arrays.binarySearch(groupsOf[yielding], group) >= 0;
      room =
          Math.min(
              room, groupRoomKw[group][slot] + (shared ? Math.max(0, rows[yielding].kw[slot]) : 0));
    }
    return room;
  }

  boolean isWithinLimits(Span span) {
    for (int slot = span.from(); slot < span.until(); slot++) {
      double room = roomKw(slot);
      for (double[] group : groupRoomKw) {
        room = Math.min(room, group[slot]);
      }
      if (room < -100 * SLACK_KW) {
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
    for (int group : groupsOf[load]) {
      for (int slot = changed.from(); slot < changed.until(); slot++) {
        groupRoomKw[group][slot] -= Math.max(0, row.peakKw[slot]) - Math.max(0, old.peakKw[slot]);
      }
    }
    shortfallByRank[rank[load]] += row.shortfall - old.shortfall;
    ownCosts += row.ownCost - old.ownCost;
    rows[load] = row;
  }
}
