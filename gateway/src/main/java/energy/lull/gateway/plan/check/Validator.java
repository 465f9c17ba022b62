package energy.lull.gateway.plan.check;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what is wrong with a plan. */
public final class Validator {
  private Validator() {}

  /** Every broken rule. A load that the plan lists as unmet may fall short, and nothing else. */
  public static List<String> faults(Problem problem, Plan plan) {
    List<String> faults = new ArrayList<>();
    for (Load load : problem.loads()) {
      Series row = plan.powerKw().get(load.id());
      if (row == null
          || row.size() != problem.slots().count()
          || !row.stream().allMatch(Double::isFinite)) {
        return List.of(load.id() + ": has no power for every slot");
      }
    }
    SunCheck sun = new SunCheck(problem, plan.powerKw());
    Map<String, Load> byId =
        problem.loads().stream().collect(Collectors.toMap(Load::id, load -> load));
    for (Load load : problem.loads()) {
      RowCheck check = new RowCheck(problem.slots(), plan.of(load.id()));
      check
          .brokenRule(load)
          .or(() -> check.brokenRule(load, sun))
          .or(() -> plan.meets(load.id()) ? shortfall(check, load, sun) : Optional.empty())
          .ifPresent(fault -> faults.add(load.id() + ": " + fault));
      if (load.previous() != null
          && !check.keepsPauseAfter(
              load, requireNonNull(byId.get(load.previous())), plan.of(load.previous()))) {
        faults.add(load.id() + ": starts too soon after " + load.previous());
      }
      if (load.after() != null
          && !load.fixed()
          && !follows(problem.slots(), plan.of(load.id()), plan.of(load.after()))) {
        faults.add(load.id() + ": starts before " + load.after() + " has ended");
      }
    }
    faults.addAll(new LimitCheck(problem, plan).faults(true));
    return faults;
  }

  /** Whether the plan keeps every limit, its fixed cycles included. */
  public static boolean keepsLimits(Problem problem, Plan plan) {
    return new LimitCheck(problem, plan).faults(false).isEmpty();
  }

  /** Whether a row gives a load all that it needs, by the load's own rules. */
  public static boolean serves(Slots slots, Load load, Series row) {
    RowCheck check = new RowCheck(slots, row);
    return check.brokenRule(load).isEmpty() && check.shortfall(load).isEmpty();
  }

  /** What the rows leave of the loads' needs. */
  public static List<Plan.Unmet> unmet(Problem problem, Map<String, Series> rows) {
    SunCheck sun = new SunCheck(problem, rows);
    return problem.loads().stream()
        .flatMap(
            load ->
                shortfall(
                    new RowCheck(problem.slots(), requireNonNull(rows.get(load.id()))), load, sun)
                    .map(message -> new Plan.Unmet(load.id(), message))
                    .stream())
        .toList();
  }

  private static Optional<String> shortfall(RowCheck check, Load load, SunCheck sun) {
    return check.shortfall(load).or(() -> check.shortfall(load, sun));
  }

  private static boolean follows(Slots slots, Series later, Series earlier) {
    int[] own = new RowCheck(slots, later).activeSlots();
    int[] other = new RowCheck(slots, earlier).activeSlots();
    return own.length == 0 || (other.length > 0 && own[0] > other[other.length - 1]);
  }
}
