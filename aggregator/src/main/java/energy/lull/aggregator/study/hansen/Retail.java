package energy.lull.aggregator.study.hansen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.gateway.plan.Series;

/**
 * The tariff that homes pay without an offer. The fixed ones have the mean of the day's real
 * prices.
 */
public enum Retail {
  RTP("real-time"),
  TOU("time-of-use"),
  FLAT("flat");

  private static final int DAY_FROM = 34;
  private static final int PEAK_FROM = 48;
  private static final int PEAK_UNTIL = 72;
  private static final int DAY_UNTIL = 86;

  final String words;

  Retail(String words) {
    this.words = words;
  }

  public Series expected(MarketDay day) {
    return this == RTP ? day.forecast() : actual(day);
  }

  Series actual(MarketDay day) {
    double mean = day.actual().stream().average().orElseThrow();
    return switch (this) {
      case RTP -> day.actual();
      case FLAT -> Series.constant(MarketDay.SLOTS, mean);
      case TOU -> timeOfUse(mean, day.actual().stream().sorted().toArray()[MarketDay.SLOTS / 4]);
    };
  }

  private static Series timeOfUse(double mean, double offPeak) {
    int offPeakSlots = MarketDay.SLOTS - (DAY_UNTIL - DAY_FROM);
    double peak = mean + (mean - offPeak) * offPeakSlots / (PEAK_UNTIL - PEAK_FROM);
    return Series.of(
        MarketDay.SLOTS,
        slot ->
            slot < DAY_FROM || slot >= DAY_UNTIL
                ? offPeak
                : slot < PEAK_FROM || slot >= PEAK_UNTIL ? mean : peak);
  }
}
