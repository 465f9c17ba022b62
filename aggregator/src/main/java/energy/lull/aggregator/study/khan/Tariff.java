package energy.lull.aggregator.study.khan;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.gateway.plan.Series;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * A day's prices per kWh.
 *
 * @param announced what homes decide on
 * @param billed what they pay
 */
record Tariff(Kind kind, Series announced, Series billed) {
  /** The American average of 2011, in Khan's table 1. */
  static final double FLAT_PER_KWH = 0.1154;

  /** Where the prices come from. The paper has the first two. */
  enum Kind {
    LINEAR,
    QUADRATIC,
    MARKET;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Khan's (6), with the factors of table 5. */
  static Tariff linear(Series demandKwh) {
    return following(Kind.LINEAR, demandKwh, ratio -> 0.87 * ratio);
  }

  /** Khan's (7), with the factors of table 8, which adds the constant only above the mean. */
  static Tariff quadratic(Series demandKwh) {
    return following(
        Kind.QUADRATIC,
        demandKwh,
        ratio -> 0.1 * ratio * ratio + 0.7 * ratio + (ratio > 1 ? 0.2 : 0));
  }

  /** Wholesale prices, plus the markup at which this demand is expected to cost the flat price. */
  static Tariff market(Series demandKwh, MarketDay day) {
    double markup =
        FLAT_PER_KWH
            - HalfHours.cost(demandKwh, retail(day.forecast(), 0)) / demandKwh.stream().sum();
    return new Tariff(Kind.MARKET, retail(day.forecast(), markup), retail(day.actual(), markup));
  }

  private static Series retail(Series quarters, double markup) {
    return HalfHours.of(
        period -> markup + (quarters.get(2 * period) + quarters.get(2 * period + 1)) / 2);
  }

  private static Tariff following(Kind kind, Series demandKwh, DoubleUnaryOperator factor) {
    double meanKwh = HalfHours.mean(demandKwh);
    Series prices =
        HalfHours.of(
            period -> FLAT_PER_KWH * factor.applyAsDouble(demandKwh.get(period) / meanKwh));
    return new Tariff(kind, prices, prices);
  }
}
