package energy.lull.gateway.rules.forecast;

import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Slots;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where a month stands under a capacity tariff.
 *
 * @param importKwh the month's finished quarter hours
 */
public record MonthPeak(CapacityTariff tariff, Map<Instant, Double> importKwh, ZoneId zone) {
  /**
   * A higher peak may not pay on every day as it does in this plan, so only this share of the other
   * days counts.
   */
  private static final double LIKE_TODAY = 0.5;

  /** The charge as a plan over these slots is to see it. */
  public Peak over(Slots slots) {
    double pricePerKw = tariff.pricePerKw() * shareOf(slots);
    if (tariff.measure() == CapacityTariff.Measure.HIGHEST_QUARTER_HOUR) {
      return new Peak(pricePerKw, tariff.billedKw(importKwh, zone));
    }
    Instant hour = tariff.periodAt(slots.start(), zone).notBefore();
    NavigableMap<Instant, Double> quarters = new TreeMap<>(importKwh);
    Map<Instant, Double> before = quarters.headMap(hour);
    double alreadyKw = tariff.billedKw(before, zone);
    // The running quarter hour is not metered yet, and is taken to have kept the peak.
    double drawnKwh =
        quarters.tailMap(hour).values().stream().mapToDouble(kwh -> kwh).sum()
            + alreadyKw * (slots.minutes() - slots.firstMinutes()) / 60;
    return new Peak(
        pricePerKw,
        alreadyKw,
        new Peak.Period(60, Duration.between(hour, slots.start()).toSeconds() / 60.0, drawnKwh),
        CapacityTariff.threeHighestHoursKw(before, zone));
  }

  /**
   * A raised peak is paid for once, and can be used until the month ends. A plan bears its own
   * days' share.
   */
  private double shareOf(Slots slots) {
    Instant end = slots.startOf(slots.count());
    Instant monthEnd =
        YearMonth.from(slots.start().atZone(zone))
            .plusMonths(1)
            .atDay(1)
            .atStartOfDay(zone)
            .toInstant();
    double planned = Duration.between(slots.start(), end).toSeconds();
    return planned
        / (planned + LIKE_TODAY * Math.max(0, Duration.between(end, monthEnd).toSeconds()));
  }
}
