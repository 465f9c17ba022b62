package energy.lull.gateway.plan.check;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A plan held against the limits of the grid and the groups, at each load's peak power. */
final class LimitCheck {
  private static final double SLACK_KW = 1e-6;

  private final Problem problem;
  private final Plan plan;
  private final Map<String, Series> peaks = new HashMap<>();

  LimitCheck(Problem problem, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    problem
        .loads()
        .forEach(
            load ->
                peaks.put(
                    load.id(), new RowCheck(problem.slots(), plan.of(load.id())).peaks(load)));
    // The sun is curtailed less for the moments in which a load peaks.
    Series meanKw = problem.gridKw(plan.powerKw());
    Series peakKw = problem.gridKw(peaks);
    problem
        .curtailment()
        .ifPresent(
            spill ->
                peaks.put(
                    spill.id(),
                    Series.of(
                        meanKw.size(),
                        slot ->
                            Math.max(
                                0,
                                plan.of(spill.id()).get(slot)
                                    - (peakKw.get(slot) - meanKw.get(slot))))));
  }

  /** Where what cannot be moved is over a limit by itself, the other loads may add nothing. */
  List<String> faults(boolean excuseFixedLoads) {
    List<String> faults = new ArrayList<>();
    Grid grid = problem.grid();
    check(
            "the home",
            problem.loads(),
            Series.of(problem.slots().count(), grid::fixedKw),
            grid.importLimitKw(),
            true,
            excuseFixedLoads)
        .ifPresent(faults::add);
    for (GroupLimit group : problem.groups()) {
      Set<String> ids = Set.copyOf(group.loads());
      List<Load> members =
          problem.loads().stream().filter(load -> ids.contains(load.id())).toList();
      check(
              "the group " + group.id(),
              members,
              Series.constant(problem.slots().count(), 0),
              group.limitKw(),
              false,
              excuseFixedLoads)
          .ifPresent(faults::add);
    }
    Series gridKw = problem.gridKw(plan.powerKw());
    Series floorKw = problem.floorKw();
    IntStream.range(0, gridKw.size())
        .filter(slot -> gridKw.get(slot) < floorKw.get(slot) - SLACK_KW)
        .limit(1)
        .forEach(slot -> faults.add("the home feeds in more than it may in slot " + slot));
    for (List<String> ids : problem.exclusive()) {
      IntStream.range(0, gridKw.size())
          .filter(slot -> ids.stream().filter(id -> plan.of(id).get(slot) > SLACK_KW).count() > 1)
          .limit(1)
          .forEach(slot -> faults.add("more than one of " + ids + " runs in slot " + slot));
    }
    return faults;
  }

  private Optional<String> check(
      String name,
      List<Load> loads,
      Series baseKw,
      Series limitKw,
      boolean dischargeCounts,
      boolean excuseFixedLoads) {
    double[] total = baseKw.toArray();
    double[] unavoidable = baseKw.toArray();
    for (Load load : loads) {
      Series row = requireNonNull(peaks.get(load.id()));
      boolean excused = excuseFixedLoads && load.fixed();
      for (int slot = 0; slot < total.length; slot++) {
        total[slot] += dischargeCounts ? row.get(slot) : Math.max(0, row.get(slot));
        unavoidable[slot] += excused ? row.get(slot) : 0;
      }
    }
    return IntStream.range(0, total.length)
        .filter(slot -> total[slot] > Math.max(limitKw.get(slot), unavoidable[slot]) + SLACK_KW)
        .mapToObj(
            slot ->
                String.format(
                    Locale.ROOT,
                    "%s draws %.3f kW in slot %d, over its limit of %.3f",
                    name,
                    total[slot],
                    slot,
                    limitKw.get(slot)))
        .findFirst();
  }
}
