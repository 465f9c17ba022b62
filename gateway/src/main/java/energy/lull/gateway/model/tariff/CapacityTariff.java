package energy.lull.gateway.model.tariff;

import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A monthly price on the peak.
 *
 * @param atLeastKw the peak that is paid for in any case
 */
public record CapacityTariff(double pricePerKw, Measure measure, double atLeastKw) {
  /** What counts as the peak. */
  public enum Measure {
    HIGHEST_QUARTER_HOUR,
    THREE_HIGHEST_HOURS
  }

  /** The quarter hour or hour whose mean counts at a time. */
  public Window periodAt(Instant time, ZoneId zone) {
    Instant hour = time.atZone(zone).truncatedTo(ChronoUnit.HOURS).toInstant();
    return measure == Measure.HIGHEST_QUARTER_HOUR
        ? new Window(Quarters.floor(time), Quarters.next(time))
        : new Window(hour, hour.plus(Duration.ofHours(1)));
  }

  /** The peak that a month's imports, in kWh by quarter hour, have run up so far. */
  public double billedKw(Map<Instant, Double> importKwh, ZoneId zone) {
    if (measure == Measure.HIGHEST_QUARTER_HOUR) {
      return Math.max(
          atLeastKw,
          4 * importKwh.values().stream().mapToDouble(Double::doubleValue).max().orElse(0));
    }
    return Math.max(
        atLeastKw, threeHighestHoursKw(importKwh, zone).stream().mapToDouble(kw -> kw).sum() / 3);
  }

  /** An hour that is missing counts as 0. */
  public static List<Double> threeHighestHoursKw(Map<Instant, Double> importKwh, ZoneId zone) {
    Map<Instant, Double> hours = new HashMap<>();
    importKwh.forEach(
        (quarter, kwh) ->
            hours.merge(
                quarter.atZone(zone).truncatedTo(ChronoUnit.HOURS).toInstant(), kwh, Double::sum));
    return Stream.concat(hours.values().stream(), Stream.of(0.0, 0.0, 0.0))
        .sorted(Comparator.reverseOrder())
        .limit(3)
        .toList();
  }
}
