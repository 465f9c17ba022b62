package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps loads under one limit, whatever the plan says: the fuse's, or a temporary one.
 *
 * <p>Design. Each load has a {@link Grant}, which is never more than it wants. A reading over the
 * limit lowers grants at once: adjustable loads down to their minimum, then whole loads, in the
 * order given. A grant rises only into room that the meter shows, and after a cut only once that
 * room has lasted, which is what stops it oscillating. It goes by the meter alone for how much
 * flows, and by the loads' own readings only for who can give how much, so a charger that reports
 * late is never counted twice.
 */
final class Shedder {
  private final Map<String, Grant> grants = new HashMap<>();
  private final PendingChanges pending = new PendingChanges();

  private Readings.@Nullable Phases firstOver;

  /** Follows a reading. Without one that is {@code measured}, nothing is shed. */
  void update(
      Power limit,
      Readings.Phases reading,
      boolean measured,
      Duration meterDelay,
      List<Claim> firstToYield,
      Instant now) {
    if (measured) {
      pending.heard(reading, meterDelay, now);
    } else {
      pending.forget();
    }
    boolean over =
        measured
            && reading.watts().stream()
                .anyMatch(watts -> watts > limit.watts() / reading.watts().size());
    firstOver = over ? Objects.requireNonNullElse(firstOver, reading) : null;
    // A slow meter that is asked each second repeats one value, which confirms nothing.
    boolean lasts =
        firstOver != null
            && (!firstOver.watts().equals(reading.watts())
                || reading.at().isAfter(firstOver.at().plus(meterDelay)));
    AllocationPass pass =
        new AllocationPass(
            limit.watts() / reading.watts().size(),
            reading.watts(),
            pending,
            firstToYield,
            this::grant,
            now);
    pass.followWishesDown();
    if (measured) {
      pass.relieve(lasts);
    }
    pass.admit(!measured);
  }

  /** The loads that get less than they want, with what they get. */
  Map<String, Power> held(List<Claim> claims) {
    return claims.stream()
        .filter(claim -> grant(claim).output.watts() < claim.wanted().watts())
        .collect(Collectors.toUnmodifiableMap(Claim::name, claim -> grant(claim).output));
  }

  /** When a load that is held may get more, for a clock that can leap there. */
  Stream<Instant> nextChanges(Set<String> held) {
    return held.isEmpty()
        ? Stream.empty()
        : Stream.concat(
            pending.deadlines(),
            held.stream()
                .flatMap(name -> Stream.ofNullable(grants.get(name)))
                .flatMap(grant -> grant.due().stream()));
  }

  private Grant grant(Claim claim) {
    return grants.computeIfAbsent(claim.name(), any -> new Grant());
  }
}
