package energy.lull.gateway.integration.feed;

import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;

/** The way in for prices, whether fetched or pushed. */
public record PriceIntake(Currency currency, Inbox inbox) {
  private static final Duration REACH = Duration.ofDays(8);

  /** Posts the prices that are near enough to matter, and says how many those are. */
  public int take(PriceSeries series, Instant now) {
    List<PricePoint> near = near(series, currency, now);
    if (!near.isEmpty()) {
      inbox.prices(MarketPrice.byQuarter(near, series.isRealTime()));
    }
    return near.size();
  }

  public static List<PricePoint> near(PriceSeries series, Currency currency, Instant now) {
    if (series.currency() != null && !series.currency().equals(currency)) {
      throw new BadInput(
          "the prices are in "
              + series.currency()
              + " and the home is in "
              + currency
              + "; Lull does not convert money, so set 'currency: "
              + series.currency()
              + "'");
    }
    return series.within(now.minus(REACH), now.plus(REACH));
  }
}
