package energy.lull.gateway.plan;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that the planner is told.
 *
 * @param exclusive sets of ids, of which one runs at a time
 */
public record Problem(
    Slots slots,
    Grid grid,
    List<GroupLimit> groups,
    List<List<String>> exclusive,
    List<Load> loads) {
  public Problem {
    groups = List.copyOf(groups);
    exclusive = List.copyOf(exclusive);
    loads = List.copyOf(loads);
  }

  public Problem(Slots slots, Grid grid, List<GroupLimit> groups, List<Load> loads) {
    this(slots, grid, groups, List.of(), loads);
  }

  /** The load that stands for the sun that is given up, if the panels can be curtailed. */
  public Optional<Curtailment> curtailment() {
    return loads.stream().filter(Load::isCurtailment).map(Curtailment.class::cast).findFirst();
  }

  /** The lowest power at the grid. Sun that nothing can curtail may pass the export limit. */
  public Series floorKw() {
    boolean curtails = curtailment().isPresent();
    return Series.of(
        slots.count(),
        slot -> Math.min(-grid.exportLimitKw().get(slot), curtails ? 0 : grid.fixedKw(slot)));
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

  /** What the home pays then: energy, the capacity charge and the loads' own costs. */
  public double cost(Map<String, Series> powerKw) {
    Series kw = gridKw(powerKw);
    double cost = grid.peak() == null ? 0 : grid.peak().cost(grid.peak().meansKw(slots, kw));
    for (int slot = 0; slot < slots.count(); slot++) {
      cost += grid.costPerHour(slot, kw.get(slot)) * slots.hours(slot);
    }
    for (Load load : loads) {
      cost += load.ownCost(slots, requireNonNull(powerKw.get(load.id())));
    }
    return cost;
  }
}
