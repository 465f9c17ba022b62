package energy.lull.gateway.rules.forecast;

import java.util.Arrays;

/**
 * Exponential smoothing with a level, a daily and a weekly season, as in Khan 2012 but without his
 * yearly season. The last error fades into the forecast. The seasons are added, not multiplied,
 * since prices pass through zero.
 *
 * <p>Seasons are kept by the wall clock. A gap or a skipped hour therefore leaves its places as
 * they were, and a repeated hour updates them twice.
 */
final class HoltWinters implements Method {
  static final String NAME = "Holt-Winters";

  /**
   * The share of an error that each part takes up, and the share of it that is left a quarter hour
   * later.
   */
  record Rates(double level, double daily, double weekly, double persistence) {}

  private final Rates rates;
  private final double[] daily = Repeat.unseen(DAY);
  private final int[] days = new int[DAY];
  private final double[] weekly = Repeat.unseen(WEEK);
  private int observed;
  private double level;
  private double error;

  HoltWinters(Rates rates) {
    this.rates = rates;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void observe(int quarterOfWeek, double value) {
    int quarter = quarterOfWeek % DAY;
    error = days[quarter] == 0 ? 0 : value - expected(quarterOfWeek);
    level += rates.level() * error;
    double seasonal = (1 - rates.level()) * error;
    // The first days are averaged with equal weight, so that the very first does not dominate.
    days[quarter]++;
    daily[quarter] =
        days[quarter] == 1
            ? value - level
            : daily[quarter] + Math.max(rates.daily(), 1.0 / days[quarter]) * seasonal;
    // Until a week has been seen, its season holds the values themselves.
    weekly[quarterOfWeek] =
        observed < WEEK
            ? value
            : weekly[quarterOfWeek] + (1 - rates.daily()) * rates.weekly() * seasonal;
    if (++observed == WEEK) {
      double trust = Math.min(1, 3 * rates.weekly());
      Arrays.setAll(
          weekly,
          each ->
              Double.isNaN(weekly[each]) ? 0 : trust * (weekly[each] - level - daily[each % DAY]));
    }
  }

  @Override
  public double at(int quarterOfWeek, long ahead) {
    return expected(quarterOfWeek)
        + (ahead > 0 ? error * Math.pow(rates.persistence(), (double) ahead) : 0);
  }

  private double expected(int quarterOfWeek) {
    return level + daily[quarterOfWeek % DAY] + (observed < WEEK ? 0 : weekly[quarterOfWeek]);
  }
}
