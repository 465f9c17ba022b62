package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.rules.guard.Claim;
import energy.lull.gateway.rules.guard.LimitGuard;
import energy.lull.gateway.rules.guard.Stagger;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a {@link LimitGuard} for each kind of limit in force, and staggers the loads' return
 * afterwards.
 */
public final class LimitWatch {
  private final LimitBook book;
  private final Claims claims;
  private final ShedPriority shedPriority;
  private final Planning planning;
  private final Map<Scope, LimitGuard> guards = new HashMap<>();
  private final Stagger stagger = new Stagger();
  private Map<Scope, Limit> inForce = Map.of();
  private Map<String, Power> held = Map.of();

  private record Scope(List<String> members, Limit.Force force) {}

  LimitWatch(LimitBook book, Claims claims, ShedPriority shedPriority, Planning planning) {
    this.book = book;
    this.claims = claims;
    this.shedPriority = shedPriority;
    this.planning = planning;
  }

  /**
   * Sheds loads for a new limit before it has been planned for, and returns those that it switched
   * off.
   */
  List<String> strike(Instant now) {
    Set<String> before = held.keySet();
    return guard(claims.asTheyAre(now), now).entrySet().stream()
        .filter(each -> !each.getValue().isOn() && !before.contains(each.getKey()))
        .filter(each -> isOnAndObeys(each.getKey()))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** The loads that must get less than they want, each with the output that the limits allow. */
  public Map<String, Power> hold(Map<String, Power> wanted, Instant now) {
    Map<String, Power> next = new HashMap<>();
    if (!book.open().isEmpty() || !inForce.isEmpty() || stagger.isOn(now)) {
      List<Claim> asked = claims.of(wanted, now);
      next.putAll(guard(asked, now));
      if (stagger.isOn(now)) {
        next.putAll(
            stagger.hold(
                asked.stream()
                    .filter(
                        claim ->
                            !next.containsKey(claim.name())
                                && !shedPriority.outranks(claim.name(), Limit.Force.YIELDING, now))
                    .toList(),
                now));
      }
    }
    held = next;
    return held;
  }

  public Map<String, Power> held() {
    return held;
  }

  Stream<Instant> nextChanges() {
    return Stream.concat(
        guards.values().stream().flatMap(LimitGuard::nextChanges),
        held.isEmpty() ? Stream.empty() : Stream.of(stagger.nextTurn()));
  }

  private boolean isOnAndObeys(String name) {
    Actuator actuator = claims.actuators().actuator(name);
    return actuator.isOn() && actuator.fault() == null;
  }

  private Map<String, Power> guard(List<Claim> asked, Instant now) {
    Map<Scope, Limit> before = inForce;
    inForce = lowest(now);
    if (!inForce.keySet().containsAll(before.keySet())) {
      stagger.begin(now);
    }
    guards.keySet().retainAll(inForce.keySet());
    Map<String, Power> allowed = new HashMap<>();
    inForce.forEach(
        (scope, limit) -> {
          List<Claim> subject =
              asked.stream()
                  .filter(
                      claim ->
                          limit.covers(claim.name())
                              && !shedPriority.outranks(claim.name(), scope.force(), now))
                  .map(claim -> claim.wanting(allowed.getOrDefault(claim.name(), claim.wanted())))
                  .toList();
          allowed.putAll(
              guards
                  .computeIfAbsent(scope, any -> new LimitGuard())
                  .update(
                      limit.most(),
                      claims.drawn(limit, asked, now),
                      claims.meterDelay(limit),
                      subject,
                      name -> shedPriority.indices(name, now),
                      now));
        });
    return allowed;
  }

  /**
   * The lowest limit of each scope, raised by what the plan had to exceed it by for a deadline or
   * comfort.
   */
  private Map<Scope, Limit> lowest(Instant now) {
    Map<String, Double> leewayKw =
        Optional.ofNullable(planning.latest()).map(Timetable::leewayKw).orElse(Map.of());
    return book.open().stream()
        .flatMap(each -> each.ceilings().stream())
        .filter(limit -> limit.span().contains(now))
        .map(
            limit ->
                limit.with(
                    limit.span(),
                    Power.ofKw(limit.most().kw() + leewayKw.getOrDefault(limit.id(), 0.0))))
        .sorted(Comparator.comparing(Limit::source))
        .collect(
            Collectors.toMap(
                limit -> new Scope(limit.members(), limit.source().force),
                limit -> limit,
                BinaryOperator.minBy(Comparator.comparingDouble(limit -> limit.most().watts())),
                LinkedHashMap::new));
  }
}
