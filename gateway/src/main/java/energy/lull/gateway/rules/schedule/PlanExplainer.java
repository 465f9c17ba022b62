package energy.lull.gateway.rules.schedule;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says what other loads and the sun have to do with a job's time. A job "waits" only if the slots
 * that it would take alone are cheaper, and taking them would break a limit in the plan as it is.
 */
final class PlanExplainer {

  private final Home home;
  private final Problem plain;
  private final Problem problem;
  private final Plan plan;
  private final Map<String, String> names;
  private final Map<String, Series> usualRows;
  private final Series gridKw;

  /** {@code room} is how the limit is named as something that another load needs. */
  private record Limit(
      Message name, Message room, List<String> loads, IntToDoubleFunction roomKw) {}

  /**
   * {@code names} gives the equipment behind each load's id, and {@code usualRows} how a job runs
   * from its usual start.
   */
  PlanExplainer(
      Home home,
      Relaxation.Attempt attempt,
      Map<String, String> names,
      Map<String, Series> usualRows) {
    this.usualRows = usualRows;
    this.home = home;
    this.plain = attempt.plain();
    this.problem = attempt.problem();
    this.plan = attempt.plan();
    this.names = names;
    this.gridKw = problem.gridKw(plan.powerKw());
  }

  Optional<Message> note(Load load) {
    return Stream.concat(sun(load).stream(), rival(load).stream()).reduce(Message::and);
  }

  /** The surplus is shared among all that draw in a slot. */
  private Optional<Message> sun(Load load) {
    Series row = plan.of(load.id());
    Series solar =
        Series.of(
            row.size(),
            slot -> {
              double surplus = -problem.grid().fixedKw(slot);
              return surplus <= 0 || row.get(slot) == 0
                  ? 0
                  : row.get(slot)
                      * Math.min(
                          1,
                          surplus
                              / problem.loads().stream()
                                  .filter(other -> !other.isCurtailment())
                                  .mapToDouble(other -> Math.max(0, plan.of(other.id()).get(slot)))
                                  .sum());
            });
    double share = problem.slots().kwh(solar) / problem.slots().kwh(row);
    return share >= 0.25
        ? Optional.of(share >= 0.9 ? Message.of("why.solar") : Message.of("why.partly_solar"))
        : Optional.empty();
  }

  Optional<Message> rival(Load load) {
    List<Limit> limits = limitsOn(load);
    if (limits.isEmpty() || load.fixed()) {
      return Optional.empty();
    }
    Series row = plan.of(load.id());
    Grid grid = problem.grid();
    Problem alone =
        new Problem(
            problem.slots(),
            new Grid(
                grid.importPrice(),
                grid.exportPrice(),
                grid.baseLoadKw(),
                grid.solarKw(),
                Series.constant(row.size(), Double.POSITIVE_INFINITY),
                null),
            List.of(),
            List.of(inItsPlace(load)));
    Plan ideal = Planner.plan(alone, List.of(), 0);
    double cost = alone.cost(Map.of(load.id(), row));
    Series usual = usualRows.get(load.id());
    // A job that was moved from its usual time needs a reason even if the move saves nothing.
    Series wanted =
        !plan.meets(load.id()) || cost - ideal.cost() > home.minSaving()
            ? ideal.of(load.id())
            : usual != null && alone.cost(Map.of(load.id(), usual)) <= cost + home.minSaving()
                ? usual
                : row;
    for (Limit limit : limits) {
      int[] blocked =
          IntStream.range(0, row.size())
              .filter(
                  slot ->
                      wanted.get(slot) - row.get(slot)
                          > Math.max(0, limit.roomKw().applyAsDouble(slot)) + 1e-3)
              .toArray();
      if (blocked.length > 0) {
        return Optional.of(words(load, limit, blocked));
      }
    }
    return Optional.empty();
  }

  private Message words(Load load, Limit limit, int[] blocked) {
    ToDoubleFunction<String> draw =
        id -> Arrays.stream(blocked).mapToDouble(plan.of(id)::get).sum();
    String rival =
        limit.loads().stream()
            .filter(id -> !id.equals(load.id()) && draw.applyAsDouble(id) > 0)
            .max(Comparator.comparingDouble(draw))
            .orElse(null);
    if (rival == null) {
      return Message.of("why.held_back_by", limit.name());
    }
    Series theirs = plan.of(rival);
    int from =
        Arrays.stream(blocked).filter(slot -> theirs.get(slot) > 0).findFirst().orElseThrow();
    int until =
        IntStream.range(from, theirs.size())
            .filter(slot -> theirs.get(slot) <= 0)
            .findFirst()
            .orElse(theirs.size());
    boolean waits = plan.of(load.id()).stream().limit(until).allMatch(kw -> kw == 0);
    Arg[] args = {
      Arg.text(requireNonNull(names.get(rival))),
      limit.room(),
      Arg.time(problem.slots().startOf(waits ? until : from), home.formats())
    };
    return waits ? Message.of("why.waits_for", args) : Message.of("why.makes_room", args);
  }

  /** A cycle alone still keeps to its side of the cycles before and after it. */
  private Load inItsPlace(Load load) {
    int from = load.after() == null ? 0 : active(load.after()).max().orElse(-1) + 1;
    int until =
        problem.loads().stream()
            .filter(other -> load.id().equals(other.after()))
            .flatMapToInt(follower -> active(follower.id()))
            .min()
            .orElse(problem.slots().count());
    return load.unchained(Math.min(problem.slots().count(), from), until);
  }

  private IntStream active(String id) {
    return IntStream.range(0, problem.slots().count()).filter(slot -> plan.of(id).get(slot) > 0);
  }

  private List<Limit> limitsOn(Load load) {
    List<String> all =
        problem.loads().stream().filter(each -> !each.isCurtailment()).map(Load::id).toList();
    List<Limit> limits = new ArrayList<>();
    Message temporary = Message.of("guard.temporary_limit");
    Series limitKw = problem.grid().importLimitKw();
    if (!limitKw.equals(plain.grid().importLimitKw())) {
      limits.add(
          new Limit(
              temporary,
              roomUnder(temporary),
              all,
              slot ->
                  limitKw.get(slot) < plain.grid().importLimitKw().get(slot)
                      ? limitKw.get(slot) - gridKw.get(slot)
                      : Double.POSITIVE_INFINITY));
    }
    if (home.site().fuse() != null) {
      limits.add(
          new Limit(
              Message.of("guard.fuse"),
              Message.of("guard.fuse"),
              all,
              slot -> limitKw.get(slot) - gridKw.get(slot)));
    }
    for (GroupLimit group : problem.groups()) {
      if (group.loads().contains(load.id())) {
        Message own = Message.of("guard.group", group.id());
        boolean lasting = plain.groups().contains(group);
        limits.add(
            new Limit(
                lasting ? own : temporary,
                lasting ? own : roomUnder(temporary),
                group.loads(),
                slot ->
                    group.limitKw().get(slot)
                        - group.loads().stream()
                            .mapToDouble(id -> Math.max(0, plan.of(id).get(slot)))
                            .sum()));
      }
    }
    Peak peak = problem.grid().peak();
    if (peak != null) {
      double level = peak.freeKw(peak.meansKw(problem.slots(), gridKw));
      limits.add(
          new Limit(
              Message.of("guard.peak"),
              roomUnder(Message.of("guard.peak")),
              all,
              slot -> level - gridKw.get(slot)));
    }
    return limits;
  }

  private static Message roomUnder(Message limit) {
    return Message.of("guard.room_under", limit);
  }
}
