package energy.lull.gateway.rules.forecast;

import energy.lull.gateway.model.tariff.Quarters;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Forecasts a load or a price by whichever method has lately done best on it. At each midnight
 * every method forecasts the day, and is then scored against what comes. No rate is therefore
 * fitted to anyone else's home.
 */
public final class SeasonalForecast implements Forecast {
  private static final double WEIGHT_A_DAY_LATER = 0.95;

  private final ZoneId zone;
  private final double otherwise;
  private final List<Entrant> entrants;
  private Entrant winner;
  private Instant latest = Instant.EPOCH;
  private LocalDate today = LocalDate.MIN;

  private static final class Entrant {
    final Method method;
    final double[] dayAhead = new double[Method.DAY];
    double score;

    Entrant(Method method) {
      this.method = method;
    }
  }

  /** Makes a forecast that gives {@code otherwise} for a time of day that it has not seen. */
  public SeasonalForecast(ZoneId zone, double otherwise) {
    this(zone, otherwise, name -> true);
  }

  /** The same, with only the methods whose names pass a test. */
  SeasonalForecast(ZoneId zone, double otherwise, Predicate<String> admitted) {
    this.zone = zone;
    this.otherwise = otherwise;
    entrants =
        methods().stream()
            .filter(method -> admitted.test(method.name()))
            .map(Entrant::new)
            .toList();
    winner = entrants.get(0);
  }

  /** Takes the next quarter hour. One that is not later than the last is ignored. */
  public void observe(Instant quarter, double value) {
    if (!quarter.isAfter(latest)) {
      return;
    }
    ZonedDateTime local = quarter.atZone(zone);
    int place = quarterOfWeek(local);
    if (!local.toLocalDate().equals(today)) {
      today = local.toLocalDate();
      beginDay(place, quartersAhead(quarter));
    }
    for (Entrant entrant : entrants) {
      double miss = value - entrant.dayAhead[place % Method.DAY];
      entrant.score += Double.isNaN(miss) ? 0 : miss * miss;
      entrant.method.observe(place, value);
    }
    for (Entrant entrant : entrants) {
      winner = entrant.score < winner.score ? entrant : winner;
    }

    latest = quarter;
  }

  @Override
  public double at(Instant time) {
    double value = winner.method.at(quarterOfWeek(time.atZone(zone)), quartersAhead(time));
    return Double.isNaN(value) ? otherwise : value;
  }

  private void beginDay(int place, long ahead) {
    int midnight = place - place % Method.DAY;
    for (Entrant entrant : entrants) {
      entrant.score *= WEIGHT_A_DAY_LATER;
      Arrays.setAll(
          entrant.dayAhead,
          quarter -> entrant.method.at(midnight + quarter, ahead + midnight + quarter - place));
    }
  }

  private long quartersAhead(Instant time) {
    return Math.floorDiv(
        time.getEpochSecond() - latest.getEpochSecond(), Quarters.LENGTH.toSeconds());
  }

  private static int quarterOfWeek(ZonedDateTime time) {
    return (time.getDayOfWeek().getValue() - 1) * Method.DAY
        + 4 * time.getHour()
        + time.getMinute() / 15;
  }

  /**
   * From slow to quick to adapt. The first, which suits a noisy home, is used until there are
   * scores.
   */
  private static List<Method> methods() {
    List<Method> methods = new ArrayList<>();
    for (double level : List.of(0.001, 0.01)) {
      for (double daily : List.of(0.15, 0.05, 0.35)) {
        for (double weekly : List.of(0.15, 0.0, 0.4)) {
          for (double persistence : List.of(0.85, 0.985)) {
            methods.add(new HoltWinters(new HoltWinters.Rates(level, daily, weekly, persistence)));
          }
        }
      }
    }
    methods.addAll(List.of(new Repeat(false), new Repeat(true)));
    return methods;
  }
}
