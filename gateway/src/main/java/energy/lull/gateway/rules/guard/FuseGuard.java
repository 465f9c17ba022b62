package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps every phase under the fuse, in both directions. The lowest priority yields first.
 *
 * <p>Without a reading nothing is shed. Adjustable loads go to their minimum, a battery runs by
 * itself, and a load starts only if it fits beside the others and twice the usual base load, or is
 * the only one.
 */
public final class FuseGuard {
  private static final Comparator<Claim> FIRST_TO_YIELD =
      Comparator.comparingInt((Claim claim) -> -claim.priority())
          .thenComparing(Claim::kind)
          .thenComparingDouble(claim -> -claim.drawW());

  /**
   * If loads that Lull does not steer take more than this share of a phase, the estimate used
   * without a meter is far too low.
   */
  private static final double CROWDED = 0.4;

  private final Site site;
  private final Power fuse;
  private final Shedder inwards = new Shedder();
  private final Shedder outwards = new Shedder();
  private Map<String, Power> held = Map.of();
  private boolean tight;

  public FuseGuard(Site site, Power fuse) {
    this.site = site;
    this.fuse = fuse;
  }

  /** The loads that get less than they want, with what they get. */
  public Map<String, Power> held() {
    return held;
  }

  /** Whether the last reading showed a load being held, or much drawn that Lull does not steer. */
  public boolean isTight() {
    return tight;
  }

  /**
   * The loads that are off, and for which a reading leaves no room once all the others have what
   * they want.
   */
  public Set<String> withoutRoom(Readings.Phases reading, List<Claim> asked) {
    int phases = reading.watts().size();
    double[] loadW = reading.watts().toArray();
    List<Claim> firstServed =
        asked.stream()
            .sorted(
                Comparator.comparing((Claim claim) -> !claim.has().isOn())
                    .thenComparing(FIRST_TO_YIELD.reversed()))
            .toList();
    Set<String> without = new HashSet<>();
    for (Claim claim : firstServed) {
      double willDrawW =
          claim.isAdjustable() || !claim.wanted().isOn()
              ? claim.wanted().watts()
              : claim.has().isOn() ? claim.drawW() : claim.needW();
      double moreW = willDrawW - Math.max(0, claim.drawW());
      IntToDoubleFunction afterW =
          phase -> loadW[phase] + moreW * claim.phase().shareOf(phase, phases);
      if (!claim.has().isOn()
          && moreW > 0
          && IntStream.range(0, phases)
              .anyMatch(
                  phase ->
                      claim.phase().shareOf(phase, phases) > 0
                          && afterW.applyAsDouble(phase) > fuse.watts() / phases)) {
        without.add(claim.name());
      } else {
        Arrays.setAll(loadW, afterW);
      }
    }
    return without;
  }

  /** To {@code probe} a meter that may have frozen, chargers go to their minimum. */
  public void follow(
      Readings.Phases reading, Duration meterDelay, boolean probe, List<Claim> asked, Instant now) {
    inwards.update(
        fuse,
        reading,
        true,
        meterDelay,
        asked.stream()
            .map(claim -> probe && claim.kind() == Claim.Kind.ADJUSTABLE ? claim.cautious() : claim)
            .sorted(FIRST_TO_YIELD)
            .toList(),
        now);
    Map<String, Power> next = new HashMap<>(inwards.held(asked));
    int phases = reading.watts().size();
    tight =
        !next.isEmpty()
            || IntStream.range(0, phases)
                .anyMatch(
                    phase ->
                        reading.watts().get(phase) - steeredW(asked, phase, phases)
                            > CROWDED * fuse.watts() / phases);
    List<Claim> batteries =
        asked.stream()
            .filter(claim -> claim.kind() == Claim.Kind.BATTERY)
            .map(Claim::outwards)
            .sorted(FIRST_TO_YIELD)
            .toList();
    if (!batteries.isEmpty()) {
      Series fedInW = Series.of(reading.watts().size(), phase -> -reading.watts().get(phase));
      outwards.update(
          fuse, new Readings.Phases(fedInW, reading.at()), true, meterDelay, batteries, now);
      outwards.held(batteries).forEach((name, gives) -> next.put(name, new Power(-gives.watts())));
    }
    held = next;
  }

  /**
   * Works without a reading. With {@code frozen}, no load may rise above its device's current
   * setting.
   */
  public void goBlind(boolean frozen, List<Claim> asked, Instant now) {
    List<Claim> claims =
        asked.stream()
            .map(claim -> frozen ? claim.cautious().frozen() : claim.cautious())
            .sorted(FIRST_TO_YIELD)
            .toList();
    inwards.update(
        fuse, new Readings.Phases(assumed(claims), now), false, Duration.ZERO, claims, now);
    Map<String, Power> next = new HashMap<>(inwards.held(asked));
    asked.stream()
        .filter(claim -> claim.wanted().watts() < 0)
        .forEach(claim -> next.put(claim.name(), Power.ZERO));
    held = next;
  }

  /** Before the first reading, every load stays at its setting or goes lower. */
  public void await(List<Claim> asked) {
    held =
        asked.stream()
            .filter(claim -> !claim.frozen().wanted().equals(claim.wanted()))
            .collect(Collectors.toMap(Claim::name, claim -> claim.frozen().wanted()));
  }

  public Stream<Instant> nextChanges() {
    return Stream.concat(inwards.nextChanges(held.keySet()), outwards.nextChanges(held.keySet()));
  }

  private Series assumed(List<Claim> claims) {
    return Series.of(
        site.phases(),
        phase ->
            2 * site.baseLoad().watts() / site.phases() + steeredW(claims, phase, site.phases()));
  }

  private static double steeredW(List<Claim> claims, int phase, int phases) {
    return claims.stream()
        .filter(claim -> claim.has().isOn())
        .mapToDouble(claim -> claim.drawW() * claim.phase().shareOf(phase, phases))
        .sum();
  }
}
