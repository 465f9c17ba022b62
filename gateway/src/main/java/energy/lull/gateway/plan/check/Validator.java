package energy.lull.gateway.plan.check;

import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
      RowCheck check = new RowCheck(problem.slots(), row);
      check
          .brokenRule(load)
          .or(() -> plan.meets(load.id()) ? check.shortfall(load) : Optional.empty())
          .ifPresent(fault -> faults.add(load.id() + ": " + fault));
    }
    for (Load load : problem.loads()) {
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

  /** What a row leaves of a load's need, in plain words. */
  public static Optional<String> shortfall(Slots slots, Load load, Series row) {
    return new RowCheck(slots, row).shortfall(load);
  }

  private static boolean follows(Slots slots, Series later, Series earlier) {
    int[] own = new RowCheck(slots, later).activeSlots();
    int[] other = new RowCheck(slots, earlier).activeSlots();
    return own.length == 0 || (other.length > 0 && own[0] > other[other.length - 1]);
  }
}
