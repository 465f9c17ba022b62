package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the groups' limits leave in each slot, and which of the exclusive sets have a load running.
 */
final class SharedLimits {
  private final double[][] roomKw;
  private final int[][] groupsOf;
  private final int[][] running;
  private final int[][] setsOf;

  SharedLimits(Problem problem) {
    roomKw =
        problem.groups().stream().map(group -> group.limitKw().toArray()).toArray(double[][]::new);
    groupsOf = memberships(problem, problem.groups().stream().map(GroupLimit::loads).toList());
    running = new int[problem.exclusive().size()][problem.slots().count()];
    setsOf = memberships(problem, problem.exclusive());
  }

  /** Raises each limit to what is drawn already. */
  void acceptAsGiven() {
    for (double[] room : roomKw) {
      Arrays.setAll(room, slot -> Math.max(0, room[slot]));
    }
  }

  /**
   * The room for a load that is not running in the slot, were another load, or -1 for none, to give
   * up so much.
   */
  double roomKw(int load, int slot, int yielding, double yieldedKw) {
    for (int set : setsOf[load]) {
      if (running[set][slot] > 0) {
        return 0;
      }
    }
    double room = Double.POSITIVE_INFINITY;
    for (int group : groupsOf[load]) {
      boolean shared = yielding >= 0 && Arrays.binarySearch(groupsOf[yielding], group) >= 0;
      room = Math.min(room, roomKw[group][slot] + (shared ? yieldedKw : 0));
    }
    return room;
  }

  boolean areKept(int slot) {
    for (double[] room : roomKw) {
      if (room[slot] < -100 * Board.SLACK_KW) {
        return false;
      }
    }
    for (int[] count : running) {
      if (count[slot] > 1) {
        return false;
      }
    }
    return true;
  }

  void replace(int load, Row old, Row row, Span changed) {
    for (int group : groupsOf[load]) {
      for (int slot = changed.from(); slot < changed.until(); slot++) {
        roomKw[group][slot] -= Math.max(0, row.peakKw[slot]) - Math.max(0, old.peakKw[slot]);
      }
    }
    for (int set : setsOf[load]) {
      for (int slot = changed.from(); slot < changed.until(); slot++) {
        running[set][slot] += (row.kw[slot] > 0 ? 1 : 0) - (old.kw[slot] > 0 ? 1 : 0);
      }
    }
  }

  private static int[][] memberships(Problem problem, List<List<String>> lists) {
    List<Set<String>> sets = lists.stream().map(Set::copyOf).toList();
    return problem.loads().stream()
        .map(
            load ->
                IntStream.range(0, sets.size())
                    .filter(set -> sets.get(set).contains(load.id()))
                    .toArray())
        .toArray(int[][]::new);
  }
}
