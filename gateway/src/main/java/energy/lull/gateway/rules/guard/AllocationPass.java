package energy.lull.gateway.rules.guard;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.plan.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One pass of the fuse guard over the loads. It tracks each phase's load as it decides. */
final class AllocationPass {
  /** An adjustable load is set this far below the room, and raised by no less. */
  private static final double MARGIN_W = 250;

  /** Shedding a load that draws less than this would cut it for nothing. */
  private static final double NEGLIGIBLE_W = 50;

  private final double limitW;
  private final Series readW;
  private final PendingChanges pending;
  private final List<Claim> firstToYield;
  private final Function<Claim, Grant> grants;
  private final Instant now;
  private final Map<String, Double> drawW = new HashMap<>();
  private final double[] loadW;

  AllocationPass(
      double limitW,
      Series readW,
      PendingChanges pending,
      List<Claim> firstToYield,
      Function<Claim, Grant> grants,
      Instant now) {
    this.limitW = limitW;
    this.readW = readW;
    this.pending = pending;
    this.grants = grants;
    this.now = now;
    this.firstToYield = firstToYield;
    firstToYield.forEach(this::noteFall);
    loadW = Series.of(readW.size(), phase -> pending.afterFalls(phase, readW.get(phase))).toArray();
  }

  /** A load may always go down. It also keeps any power that the guard has not taken from it. */
  void followWishesDown() {
    for (Claim claim : firstToYield) {
      Grant grant = grants.apply(claim);
      Power before = grant.output;
      double hasW =
          Math.max(
              0,
              grant.isRestrained()
                  ? before.watts()
                  : Math.max(before.watts(), claim.has().watts()));
      // A load that has just been found on, as after a stop, is reduced from that level.
      before = hasW == 0 || claim.has().equals(grant.had) ? before : new Power(hasW);
      grant.had = claim.has();
      grant.output =
          claim.isAdjustable() || hasW == 0
              ? new Power(Math.min(hasW, claim.wanted().watts()))
              : claim.wanted();
      drawW.put(claim.name(), drawAt(claim, grant.output));
      if (grant.output.watts() < before.watts()) {
        expect(claim.phase(), drawAt(claim, grant.output) - drawAt(claim, before));
      }
      grant.measuredW = claim.evidence() == Claim.Evidence.MEASURED ? draw(claim) : 0;
    }
  }

  /** A cycle is cut only for an overload that {@code lasts} over more than one reading. */
  void relieve(boolean lasts) {
    lower(claim -> true);
    double[] before = loadW.clone();
    Map<Claim, Phase> chosen = new LinkedHashMap<>();
    for (Claim claim : sheddable(lasts)) {
      Phase on = blamed(claim);
      if (roomW(on, phase -> 0) < 0) {
        chosen.put(claim, on);
        add(on, -reliefW(claim));
      }
    }
    // Spare a small load if shedding a larger one later in the order made enough room.
    List<Claim> lastFirst = new ArrayList<>(chosen.keySet());
    Collections.reverse(lastFirst);
    for (Claim claim : lastFirst) {
      Phase on = requireNonNull(chosen.get(claim));
      if (claim.kind() != Claim.Kind.BATTERY && roomW(on, phase -> 0) >= reliefW(claim)) {
        chosen.remove(claim);
        add(on, reliefW(claim));
      }
    }
    System.arraycopy(before, 0, loadW, 0, loadW.length);
    chosen.forEach(
        (claim, on) -> {
          drawW.put(claim.name(), reliefW(claim));
          grants.apply(claim).cutAtW = claim.isAdjustable() ? 0 : draw(claim);
          cut(claim, on, Power.ZERO);
        });
  }

  /** A relay that may have no meter is shed after all other loads, but before a cycle is cut. */
  private List<Claim> sheddable(boolean cyclesToo) {
    List<Claim> order = new ArrayList<>();
    List<Claim> unproven = new ArrayList<>();
    for (Claim claim : firstToYield) {
      boolean on = grants.apply(claim).output.watts() > 0 && claim.kind() != Claim.Kind.UNCUTTABLE;
      if (on && (claim.kind() == Claim.Kind.BATTERY || draw(claim) >= NEGLIGIBLE_W)) {
        order.add(claim);
      } else if (on && claim.evidence() == Claim.Evidence.UNPROVEN) {
        unproven.add(claim);
      }
    }
    Predicate<Claim> isCycle = claim -> claim.kind() == Claim.Kind.CYCLE;
    order.addAll(
        (int) order.stream().takeWhile(isCycle.negate()).count(),
        unproven.stream().filter(isCycle.negate()).toList());
    order.addAll(unproven.stream().filter(isCycle).toList());
    return cyclesToo ? order : order.stream().takeWhile(isCycle.negate()).toList();
  }

  private double reliefW(Claim claim) {
    return claim.evidence() == Claim.Evidence.UNPROVEN ? claim.needW() : draw(claim);
  }

  private void noteFall(Claim claim) {
    Grant grant = grants.apply(claim);
    if (claim.evidence() == Claim.Evidence.MEASURED
        && claim.kind() != Claim.Kind.BATTERY
        && grant.measuredW - claim.drawW() > MARGIN_W) {
      for (int phase = 0; phase < readW.size(); phase++) {
        pending.fell(
            phase,
            (grant.measuredW - claim.drawW()) * claim.phase().shareOf(phase, readW.size()),
            now);
      }
    }
  }

  private void add(Phase on, double watts) {
    Arrays.setAll(loadW, phase -> loadW[phase] + watts * on.shareOf(phase, loadW.length));
  }

  /** Gives room to the loads that want more, in the reverse of the order of shedding. */
  void admit(boolean unmetered) {
    Arrays.setAll(loadW, phase -> loadW[phase] + pending.rises(phase));
    for (int i = firstToYield.size() - 1; i >= 0; i--) {
      Claim claim = firstToYield.get(i);
      Grant grant = grants.apply(claim);
      if (grant.output.watts() >= claim.wanted().watts()) {
        grant.isContent(now);
        continue;
      }
      boolean alone =
          unmetered && firstToYield.stream().allMatch(other -> draw(other) < NEGLIGIBLE_W);
      Power fitting = alone ? claim.wanted() : fitting(claim);
      if (fitting.watts() <= grant.output.watts()) {
        grant.foundNoRoom();
      } else {
        grant
            .foundRoomFor(fitting, now)
            .ifPresent(
                output ->
                    raise(claim, new Power(Math.min(output.watts(), claim.wanted().watts()))));
      }
    }
  }

  private Power fitting(Claim claim) {
    Grant grant = grants.apply(claim);
    double roomW = roomW(likely(claim), phase -> slackW(claim, phase));
    double mostW = draw(claim) + Math.max(0, roomW);
    if (!claim.isAdjustable()) {
      return Math.max(claim.needW(), grant.cutAtW) <= mostW ? claim.wanted() : Power.ZERO;
    }
    if (claim.wanted().watts() <= mostW) {
      return claim.wanted();
    }
    double stepW = grant.output.isOn() ? grant.output.watts() + MARGIN_W : claim.needW();
    double watts = Math.floor(Math.max(claim.needW(), mostW - MARGIN_W));
    return claim.needW() <= mostW && watts >= stepW ? new Power(watts) : Power.ZERO;
  }

  private void raise(Claim claim, Power output) {
    Grant grant = grants.apply(claim);
    double willDrawW =
        claim.isAdjustable() ? output.watts() : Math.max(claim.needW(), grant.cutAtW);
    expect(likely(claim), Math.max(0, willDrawW - draw(claim)));
    drawW.put(claim.name(), willDrawW);
    grant.riseTo(output, claim.wanted(), now);
    lower(other -> yieldsTo(other, claim));
  }

  private void lower(Predicate<Claim> which) {
    for (Claim claim : firstToYield) {
      double roomW = roomW(blamed(claim), phase -> 0);
      if (claim.isAdjustable() && which.test(claim) && roomW < 0 && draw(claim) > claim.needW()) {
        cut(
            claim,
            blamed(claim),
            new Power(Math.floor(Math.max(claim.needW(), draw(claim) + roomW - MARGIN_W))));
      }
    }
  }

  private void cut(Claim claim, Phase on, Power output) {
    Grant grant = grants.apply(claim);
    grant.suspected = on;
    grant.measuredW = Math.min(grant.measuredW, output.watts());
    expect(grant.suspected, output.watts() - draw(claim));
    drawW.put(claim.name(), output.watts());
    grant.cutTo(output, claim.pause(), now);
  }

  private static boolean yieldsTo(Claim other, Claim claim) {
    return other.isAdjustable() && (!claim.isAdjustable() || other.priority() > claim.priority());
  }

  /** The power that adjustable loads could give up on a phase to make room for this claim. */
  private double slackW(Claim claim, int phase) {
    return firstToYield.stream()
        .filter(other -> yieldsTo(other, claim))
        .mapToDouble(
            other ->
                Math.max(0, draw(other) - other.needW())
                    * other.phase().shareOf(phase, loadW.length))
        .sum();
  }

  /**
   * How much more a load may draw before one of its phases is over the limit; negative if one is.
   */
  private double roomW(Phase on, IntToDoubleFunction slackW) {
    return IntStream.range(0, loadW.length)
        .filter(phase -> on.shareOf(phase, loadW.length) > 0)
        .mapToDouble(
            phase ->
                (limitW - loadW[phase] + slackW.applyAsDouble(phase))
                    / on.shareOf(phase, loadW.length))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A load of unknown phase is taken to be on the fullest; if not, the next reading shows it. */
  private Phase blamed(Claim claim) {
    return claim.phase() != Phase.UNKNOWN
        ? claim.phase()
        : Phase.number(
            IntStream.range(0, loadW.length)
                .boxed()
                .max(Comparator.comparingDouble(phase -> loadW[phase]))
                .orElseThrow());
  }

  private Phase likely(Claim claim) {
    Grant grant = grants.apply(claim);
    return grant.isRestrained() && claim.phase() == Phase.UNKNOWN ? grant.suspected : claim.phase();
  }

  private void expect(Phase on, double watts) {
    for (int phase = 0; phase < loadW.length; phase++) {
      double share = watts * on.shareOf(phase, loadW.length);
      loadW[phase] += share;
      pending.expect(phase, share, readW.get(phase), now);
    }
  }

  private double draw(Claim claim) {
    return requireNonNull(drawW.get(claim.name()));
  }

  /**
   * A battery in self-consumption mode may be discharging, and would stop if it got a set point.
   */
  private static double drawAt(Claim claim, Power output) {
    return claim.isAdjustable() || !output.isOn()
        ? Math.min(claim.drawW(), output.watts())
        : claim.drawW();
  }
}
