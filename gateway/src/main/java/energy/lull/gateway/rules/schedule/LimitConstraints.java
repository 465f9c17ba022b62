package energy.lull.gateway.rules.schedule;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The temporary limits, as the planner is to heed them. Some may have just ended.
 *
 * @param rests these keep off what a sudden limit has shed
 * @param aftermaths these prevent a rebound. Like the rests, they are kept only while no need goes
 *     short
 */
public record LimitConstraints(List<Limit> limits, List<Limit> rests, List<Limit> aftermaths) {
  /** How far a tank or room may leave its band for a limit. */
  public static final double NUDGE_K = 1;

  /** A plan leaves some of that for the error of its model. */
  private static final double PLANNED_NUDGE_K = 0.85 * NUDGE_K;

  /** Its band then closes again over this long, which a heat pump can follow on a cold night. */
  public static final Duration RECOVERY = Duration.ofHours(4);

  /** More than any home draws. The problem format has no word for a slot without a limit. */
  static final double NO_LIMIT_KW = 1000;

  public boolean isEmpty() {
    return limits.isEmpty() && rests.isEmpty() && aftermaths.isEmpty();
  }

  /**
   * The same, with room for a heater's frost protection or hot cycle in each limit that those
   * outrank.
   */
  LimitConstraints sparing(Storage heater) {
    UnaryOperator<Limit> spare =
        limit ->
            limit.source().force == Limit.Force.OWN && limit.covers(heater.name())
                ? limit.with(limit.span(), new Power(limit.most().watts() + heater.peak().watts()))
                : limit;
    return new LimitConstraints(limits.stream().map(spare).toList(), rests, aftermaths);
  }

  /** A thermostat is nudged when it is shed, and otherwise only where preheating is not enough. */
  double nudgeK(String name, Instant time, Margin margin) {
    return Stream.concat(rests.stream(), margin == Margin.KEPT ? Stream.empty() : limits.stream())
        .filter(limit -> limit.covers(name) && time.isAfter(limit.span().notBefore()))
        .mapToDouble(
            limit ->
                PLANNED_NUDGE_K
                    * Math.min(
                        1,
                        1
                            - (double) Duration.between(limit.span().doneBy(), time).toSeconds()
                                / RECOVERY.toSeconds()))
        .reduce(0, Math::max);
  }

  /**
   * The ids of the limits that may be exceeded for a deadline or for comfort, the soonest first.
   */
  List<String> yielding(Window span) {
    return limits.stream()
        .filter(limit -> limit.yields() && limit.span().overlaps(span))
        .sorted(Comparator.comparing(limit -> limit.span().notBefore()))
        .map(Limit::id)
        .distinct()
        .toList();
  }

  /**
   * A problem under these limits. A slot that a limit touches is under it as a whole.
   *
   * @param names the equipment behind each load's id
   * @param leewayKw by a limit's id, how far it gives way
   */
  Problem on(
      Problem problem,
      Map<String, String> names,
      Margin margin,
      Map<String, Double> leewayKw,
      Instant now) {
    Slots slots = problem.slots();
    Window horizon = new Window(now, slots.startOf(slots.count()));
    Map<List<String>, List<Limit>> byMembers =
        Stream.of(
                limits,
                margin == Margin.KEPT ? rests : List.<Limit>of(),
                margin == Margin.KEPT ? aftermaths : List.<Limit>of())
            .flatMap(List::stream)
            .filter(limit -> limit.span().overlaps(horizon))
            .collect(
                Collectors.groupingBy(Limit::members, LinkedHashMap::new, Collectors.toList()));
    Grid grid = problem.grid();
    List<GroupLimit> groups = new ArrayList<>(problem.groups());
    for (Map.Entry<List<String>, List<Limit>> each : byMembers.entrySet()) {
      Series mostKw =
          Series.of(
              slots.count(),
              slot ->
                  lowestKw(
                      each.getValue(),
                      new Window(slots.startOf(slot), slots.startOf(slot + 1)),
                      leewayKw));
      if (each.getKey().isEmpty()) {
        grid = grid.under(mostKw);
      } else {
        groups.add(
            new GroupLimit(
                "temporary " + groups.size(),
                names.keySet().stream()
                    .filter(id -> each.getKey().contains(names.get(id)))
                    .toList(),
                mostKw));
      }
    }
    return new Problem(slots, grid, groups, problem.exclusive(), problem.loads());
  }

  private static double lowestKw(List<Limit> limits, Window slot, Map<String, Double> leewayKw) {
    return limits.stream()
        .filter(limit -> limit.span().overlaps(slot))
        .mapToDouble(limit -> limit.most().kw() + leewayKw.getOrDefault(limit.id(), 0.0))
        .reduce(NO_LIMIT_KW, Math::min);
  }
}
