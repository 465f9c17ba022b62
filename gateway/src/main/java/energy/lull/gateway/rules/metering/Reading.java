package energy.lull.gateway.rules.metering;

import energy.lull.drivers.Quantity;
import java.time.Duration;
import java.time.Instant;

/** One value from an appliance's sensors, or from one of the {@code Site}'s. */
public record Reading(
    String source, Quantity quantity, double value, Instant at, Duration goodFor) {
  public boolean isFresh(Instant now) {
    return Duration.between(at, now).abs().compareTo(goodFor) <= 0;
  }
}
