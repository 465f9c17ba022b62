package energy.lull.gateway.model.job;

import java.time.Duration;
import java.time.Instant;

/** An accepted offer, as it binds a job: a fixed start, and the energy price that goes with it. */
public record Deal(String offer, Instant start, double pricePerKwh) {
  /** The start may be missed by this much, as in a restart. */
  private static final Duration SLACK = Duration.ofMinutes(5);

  public boolean isKeptBy(Instant realStart) {
    return !realStart.isAfter(start.plus(SLACK));
  }
}
