package energy.lull.gateway.plan.check;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Inverter;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/** A plan held against what the panels give, and against the rules of a battery's inverter. */
final class SunCheck {
  private static final double SLACK_KW = 1e-5;

  private final Series solarKw;
  private final Series gridKw;
  private final Optional<Series> curtailedKw;

  SunCheck(Problem problem, Map<String, Series> rows) {
    solarKw = problem.grid().solarKw();
    gridKw = problem.gridKw(rows);
    curtailedKw = problem.curtailment().map(load -> rows.get(load.id()));
  }

  Optional<String> brokenRule(Series curtailed) {
    return first(
        "gives up sun that is not there",
        slot ->
            curtailed.get(slot) < -SLACK_KW
                || curtailed.get(slot) > Math.max(0, solarKw.get(slot)) + SLACK_KW);
  }

  Optional<String> brokenRule(BatteryLoad battery, Series row) {
    Inverter inverter = battery.inverter();
    return first(
            "charges from the grid",
            slot ->
                !inverter.chargesFromGrid()
                    && row.get(slot) > SLACK_KW
                    && gridKw.get(slot) > SLACK_KW)
        .or(
            () ->
                first(
                    "feeds the grid",
                    slot ->
                        !inverter.feedsGrid()
                            && row.get(slot) < -SLACK_KW
                            && gridKw.get(slot) < -SLACK_KW))
        .or(() -> curtailedKw.flatMap(any -> overInverter(battery, row)));
  }

  /**
   * Where nothing can curtail the sun, this is a shortfall: the battery may have no room for it.
   */
  Optional<String> overInverter(BatteryLoad battery, Series row) {
    return first(
        "has more sun than its inverter passes",
        slot ->
            solarKw.get(slot)
                    - (curtailedKw.isEmpty() ? 0 : curtailedKw.get().get(slot))
                    - row.get(slot)
                > battery.inverter().sharedKw() + SLACK_KW);
  }

  private Optional<String> first(String fault, IntPredicate in) {
    for (int slot = 0; slot < gridKw.size(); slot++) {
      if (in.test(slot)) {
        return Optional.of(fault + " in slot " + slot);
      }
    }
    return Optional.empty();
  }
}
