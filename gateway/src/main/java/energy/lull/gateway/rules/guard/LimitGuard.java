package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import energy.lull.gateway.rules.dr.Indices;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Keeps loads under a temporary limit. They yield in the order of their {@link Indices}. */
public final class LimitGuard {
  private final Shedder shedder = new Shedder();
  private Map<String, Power> held = Map.of();

  /** The loads that get less than they want, with what they get. {@code drawn} has one number. */
  public Map<String, Power> update(
      Power limit,
      Readings.Phases drawn,
      Duration meterDelay,
      List<Claim> claims,
      Function<String, Indices> indices,
      Instant now) {
    shedder.update(
        limit,
        drawn,
        true,
        meterDelay,
        firstToYield(claims, indices, drawn.watts().get(0) - limit.watts()),
        now);
    held = shedder.held(claims);
    return held;
  }

  public Stream<Instant> nextChanges() {
    return shedder.nextChanges(held.keySet());
  }

  /**
   * Each load is chosen for the excess that those before it leave. Turning a charger down comes
   * first.
   */
  private static List<Claim> firstToYield(
      List<Claim> claims, Function<String, Indices> indices, double excessW) {
    List<Claim> left = new ArrayList<>(claims);
    List<Claim> order = new ArrayList<>();
    double leftW = excessW - claims.stream().mapToDouble(Claim::slackW).sum();
    while (!left.isEmpty()) {
      double requiredW = leftW;
      Claim next =
          Collections.max(
              left,
              Comparator.comparingDouble(
                  claim ->
                      indices
                          .apply(claim.name())
                          .decision(claim.drawW() - claim.slackW(), requiredW)));
      left.remove(next);
      order.add(next);
      leftW -= next.drawW() - next.slackW();
    }
    return order;
  }
}
