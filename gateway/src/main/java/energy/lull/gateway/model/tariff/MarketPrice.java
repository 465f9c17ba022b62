package energy.lull.gateway.model.tariff;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The market's price for one quarter hour.
 *
 * @param realTime whether it is what the hour really cost, which a day-ahead price never replaces
 */
public record MarketPrice(Instant quarter, double perKwh, boolean realTime) {
  /** Long intervals are repeated, and short ones averaged over the time that they cover. */
  public static List<MarketPrice> byQuarter(List<PricePoint> points, boolean realTime) {
    NavigableMap<Instant, Mean> means = new TreeMap<>();
    for (PricePoint point : points) {
      for (Instant at = point.start(); at.isBefore(point.end()); at = Quarters.next(at)) {
        Instant end = point.end().isBefore(Quarters.next(at)) ? point.end() : Quarters.next(at);
        means.merge(
            Quarters.floor(at),
            new Mean(point.perKwh(), Duration.between(at, end).toMillis()),
            Mean::with);
      }
    }
    return means.entrySet().stream()
        .map(each -> new MarketPrice(each.getKey(), each.getValue().value(), realTime))
        .toList();
  }

  private record Mean(double value, long weight) {
    Mean with(Mean other) {
      long total = weight + other.weight;
      return total == 0
          ? this
          : new Mean(value + (other.value - value) * other.weight / total, total);
    }
  }
}
