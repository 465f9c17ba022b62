package energy.lull.gateway.input.table;

import energy.lull.gateway.model.tariff.PricePoint;
import java.time.Duration;
import java.time.Instant;

/** A number that holds for a span of time. */
public record Interval(Instant start, Instant end, double value) {
  public double hours() {
    return Duration.between(start, end).toSeconds() / 3600.0;
  }

  PricePoint asPrice() {
    return new PricePoint(start, end, value);
  }
}
