package energy.lull.aggregator.market;

import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.BadInput;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Currency;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Prices from files. */
public record RecordedMarket(
    Recording forecast, Recording actual, LocalDate first, ZoneId zone, Currency currency)
    implements Market {

  /** One file's prices, by quarter hour. */
  public record Recording(String name, NavigableMap<Instant, Double> perKwh) {
    public static Recording of(String name, PriceSeries series) {
      NavigableMap<Instant, Double> perKwh = new TreeMap<>();
      MarketPrice.byQuarter(series.points(), false)
          .forEach(price -> perKwh.put(price.quarter(), price.perKwh()));
      if (perKwh.isEmpty()) {
        throw new BadInput(name + ": it holds no prices");
      }
      return new Recording(name, perKwh);
    }

    public LocalDate firstWholeDay(ZoneId zone) {
      return LocalDate.ofInstant(perKwh.firstKey().minusSeconds(1), zone).plusDays(1);
    }

    private Series of(LocalDate date, ZoneId zone) {
      Instant midnight = date.atStartOfDay(zone).toInstant();
      return Series.of(
          MarketDay.SLOTS,
          slot -> {
            Instant quarter = midnight.plus(Quarters.LENGTH.multipliedBy(slot));
            Double price = perKwh.get(quarter);
            if (price == null) {
              throw new BadInput(
                  name
                      + ": it has no price for "
                      + LocalDateTime.ofInstant(quarter, zone)
                      + " in "
                      + zone
                      + ". It runs from "
                      + LocalDateTime.ofInstant(perKwh.firstKey(), zone)
                      + " to "
                      + LocalDateTime.ofInstant(Quarters.next(perKwh.lastKey()), zone)
                      + "; give another --day or --local-zone.");
            }
            return price;
          });
    }
  }

  @Override
  public MarketDay day(int offset) {
    LocalDate date = first.plusDays(offset);
    return new MarketDay(date, zone, currency, forecast.of(date, zone), actual.of(date, zone));
  }

  @Override
  public String origin() {
    return forecast.name() + (actual.equals(forecast) ? "" : " and " + actual.name());
  }
}
