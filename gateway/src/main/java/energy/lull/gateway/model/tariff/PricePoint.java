package energy.lull.gateway.model.tariff;

import java.time.Duration;
import java.time.Instant;

/** A market's price for one interval, of whatever length its source uses. */
public record PricePoint(Instant start, Instant end, double perKwh) {
  private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
  private static final Duration LONGEST = Duration.ofHours(25);
  private static final double DEAREST = 100_000;

  public PricePoint {
    if (start.isBefore(EARLIEST) || start.isAfter(LATEST)) {
      throw new IllegalArgumentException("the time " + start + " is not between 1990 and 2200");
    }
    if (!end.isAfter(start) || Duration.between(start, end).compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException(
          "the interval from " + start + " to " + end + " must go forward and last a day at most");
    }
    if (!Double.isFinite(perKwh) || Math.abs(perKwh) > DEAREST) {
      throw new IllegalArgumentException(perKwh + " per kWh is not a price");
    }
  }
}
