package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Preference;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.search.Planner;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Plans with every margin and limit, and relaxes them only as far as deadlines and comfort require.
 */
record Relaxation(
    Problem careful,
    @Nullable Problem lean,
    LimitConstraints limitConstraints,
    Map<String, String> names,
    List<Preference> preferences,
    double effort,
    Instant now) {
  private static final List<Double> LEEWAYS_KW = List.of(0.0, 1.0, 2.0, 4.0, 8.0, 16.0);

  /** {@code plain} is the {@code problem} without its temporary limits. */
  record Attempt(Problem plain, Problem problem, Plan plan, Map<String, Double> leewayKw) {
    boolean servesMoreThan(Attempt other) {
      return other.plan.unmet().stream()
          .map(Plan.Unmet::id)
          .filter(id -> !other.isOnlyInItsMargin(id))
          .anyMatch(id -> plan.meets(id) || kwh(id) > other.kwh(id) + 0.05);
    }

    /**
     * A room that was preheated a hair too little is no reason to let it cool by a whole degree.
     */
    private boolean isOnlyInItsMargin(String id) {
      return problem.loads().stream()
          .anyMatch(
              load ->
                  load.id().equals(id)
                      && load.isWithin(ThermalState.MARGIN, problem.slots(), plan.of(id)));
    }

    private double kwh(String id) {
      return problem.slots().kwh(plan.of(id));
    }
  }

  Attempt best() {
    Attempt best = attempt(careful, Margin.KEPT, Map.of());
    if (lean == null
        || best.plan.unmet().isEmpty()
        || (lean.equals(careful) && limitConstraints.isEmpty())) {
      return best;
    }
    Attempt leaner = attempt(lean, Margin.GIVEN_UP, Map.of());
    best = leaner.servesMoreThan(best) ? leaner : best;
    List<String> yielding =
        limitConstraints.yielding(new Window(now, lean.slots().startOf(lean.slots().count())));
    if (yielding.isEmpty() || best.plan.unmet().isEmpty()) {
      return best;
    }
    Attempt free =
        attempt(lean, Margin.GIVEN_UP, with(Map.of(), yielding, LimitConstraints.NO_LIMIT_KW));
    // The soonest limit is tightened first and alone, so that it is never exceeded to keep a later
    // one.
    return free.servesMoreThan(best)
        ? tightened(
            tightened(free, yielding.subList(0, 1), free),
            yielding.subList(1, yielding.size()),
            free)
        : best;
  }

  private Attempt tightened(Attempt from, List<String> ids, Attempt free) {
    for (double kw : ids.isEmpty() ? List.<Double>of() : LEEWAYS_KW) {
      Attempt tighter = attempt(from.plain, Margin.GIVEN_UP, with(from.leewayKw, ids, kw));
      if (!free.servesMoreThan(tighter)) {
        return tighter;
      }
    }
    return from;
  }

  private Attempt attempt(Problem plain, Margin margin, Map<String, Double> leewayKw) {
    Problem problem = limitConstraints.on(plain, names, margin, leewayKw, now);
    return new Attempt(plain, problem, Planner.plan(problem, preferences, effort), leewayKw);
  }

  private static Map<String, Double> with(
      Map<String, Double> leewayKw, List<String> ids, double kw) {
    Map<String, Double> next = new HashMap<>(leewayKw);
    ids.forEach(id -> next.put(id, kw));
    return Map.copyOf(next);
  }
}
