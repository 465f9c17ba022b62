package energy.lull.gateway.plan;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Everything that the planner is told. */
public record Problem(Slots slots, Grid grid, List<GroupLimit> groups, List<Load> loads) {
  public Problem {
    groups = List.copyOf(groups);
    loads = List.copyOf(loads);
  }

  /**
   * What the home draws from the grid when its loads draw these powers; negative when it feeds in.
   */
  public Series gridKw(Map<String, Series> powerKw) {
    double[] kw = Series.of(slots.count(), grid::fixedKw).toArray();
    for (Load load : loads) {
      Series row = requireNonNull(powerKw.get(load.id()));
      Arrays.setAll(kw, slot -> kw[slot] + row.get(slot));
    }
    return Series.of(kw);
  }

  /** What the home pays then: energy, the capacity charge and the wear of batteries. */
  public double cost(Map<String, Series> powerKw) {
    Series kw = gridKw(powerKw);
    double cost = grid.peak() == null ? 0 : grid.peak().cost(kw.stream().max().orElse(0));
    for (int slot = 0; slot < slots.count(); slot++) {
      cost += grid.costPerHour(slot, kw.get(slot)) * slots.hours(slot);
    }
    for (Load load : loads) {
      cost += load.ownCost(slots, requireNonNull(powerKw.get(load.id())));
    }
    return cost;
  }
}
