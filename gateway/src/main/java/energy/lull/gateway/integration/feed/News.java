package energy.lull.gateway.integration.feed;

import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import java.util.List;
import java.util.Optional;

/** What one fetch brought. */
public sealed interface News {
  News NONE = new Nothing();

  record Nothing() implements News {}

  /** Prices; a series without any means that they have not been published yet. */
  record OfPrices(PriceSeries series) implements News {}

  record OfSignals(PriceSeries series, Signals signals) implements News {}

  record OfWeather(List<WeatherPoint> points) implements News {}

  static Optional<PriceSeries> pricesIn(News news) {
    return news instanceof OfPrices prices
        ? Optional.of(prices.series())
        : news instanceof OfSignals both ? Optional.of(both.series()) : Optional.empty();
  }

  static News of(PriceSeries series) {
    return new OfPrices(series);
  }
}
