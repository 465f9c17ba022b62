package energy.lull.gateway.rules.forecast;

import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.NavigableMap;

/** A quantity at any time: the base load, the sun's power, the outdoor temperature. */
@FunctionalInterface
public interface Forecast {
  double at(Instant time);

  /**
   * The measured value of a quarter hour, or else that of the same time on the last day that has
   * one.
   *
   * @param otherwise for a time of day that has not been measured in the week before
   */
  static Forecast sameAsYesterday(NavigableMap<Instant, Double> history, double otherwise) {
    return time -> {
      Instant quarter = Quarters.floor(time);
      Instant oldest =
          history.isEmpty()
              ? Instant.MAX
              : Times.later(
                  history.firstKey(),
                  Times.earlier(quarter, history.lastKey()).minus(Duration.ofDays(7)));
      for (; !quarter.isBefore(oldest); quarter = quarter.minus(Duration.ofDays(1))) {
        Double measured = history.get(quarter);
        if (measured != null) {
          return measured;
        }
      }
      return otherwise;
    };
  }
}
