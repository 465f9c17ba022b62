package energy.lull.gateway.simulation;

import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Prices for a demo without a file: two peaks, a night trough and a midday dip as deep as the day
 * is sunny.
 */
public record MadeUpPrices(ZoneId zone) implements VirtualMarket.Series {
  @Override
  public List<PricePoint> within(Window span) {
    return Stream.iterate(Quarters.ceiling(span.notBefore()), span::contains, Quarters::next)
        .map(start -> new PricePoint(start, Quarters.next(start), at(start)))
        .toList();
  }

  private double at(Instant time) {
    ZonedDateTime local = time.atZone(zone);
    SplittableRandom day = new SplittableRandom(local.toLocalDate().toEpochDay());
    double hour = local.toLocalTime().toSecondOfDay() / 3600.0;
    double price =
        0.10
            + day.nextDouble(0.04, 0.09) * bump(hour, 7.5, 1.5)
            + day.nextDouble(0.09, 0.18) * bump(hour, 19, 2)
            - day.nextDouble(0.03, 0.06) * bump(hour, day.nextDouble(2.5, 4), 2)
            - day.nextDouble(0.04, 0.13) * bump(hour, day.nextDouble(12, 14), 2.5)
            + new SplittableRandom(time.getEpochSecond()).nextDouble(-0.004, 0.004);
    return Math.rint(price * 1e5) / 1e5;
  }

  static double bump(double hour, double centre, double width) {
    return Math.exp(-Math.pow((hour - centre) / width, 2));
  }
}
