package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The paper's day of 48 periods, and its month. */
final class HalfHours {
  static final int COUNT = 48;
  static final int MINUTES = 30;
  static final double HOURS = 0.5;
  static final int WORKDAYS = 22;
  static final int WEEKEND_DAYS = 8;
  static final int DAYS = WORKDAYS + WEEKEND_DAYS;

  private HalfHours() {}

  static Series of(IntToDoubleFunction value) {
    return Series.of(COUNT, value);
  }

  static Series sum(List<Series> days) {
    return of(period -> days.stream().mapToDouble(day -> day.get(period)).sum());
  }

  static double mean(Series day) {
    return day.stream().average().orElseThrow();
  }

  static double highest(Series day) {
    return day.stream().max().orElseThrow();
  }

  static double cost(Series kwh, Series pricePerKwh) {
    return of(period -> kwh.get(period) * pricePerKwh.get(period)).stream().sum();
  }
}
