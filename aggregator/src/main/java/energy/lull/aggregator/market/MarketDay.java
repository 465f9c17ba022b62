package energy.lull.aggregator.market;

import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;

/**
 * The prices per kWh of the 96 quarter hours from one local midnight.
 *
 * @param forecast what is known the day before
 * @param actual what they turned out to be
 */
public record MarketDay(
    LocalDate date, ZoneId zone, Currency currency, Series forecast, Series actual) {
  public static final int SLOTS = 96;
  public static final double SLOT_HOURS = 0.25;

  public Instant startOf(int slot) {
    return date.atStartOfDay(zone).toInstant().plus(Quarters.LENGTH.multipliedBy(slot));
  }

  public Formats formats() {
    return new Formats(zone, currency);
  }
}
