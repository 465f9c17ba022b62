package energy.lull.gateway.rules.forecast;

import energy.lull.gateway.model.tariff.Quarters;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the panels will give. It starts from a service's figure, scaled by what this roof really
 * gave at that hour of the day, or without one from the mean of the past days. The last two hours
 * then say how today differs.
 */
final class SolarForecast implements Forecast {
  private static final int DAYS = 14;
  private static final double WEIGHT_A_DAY_OLDER = 0.9;
  private static final int RECENT_QUARTERS = 8;

  /** After this many quarter hours, the effect of a cloudy or clear spell has faded to a third. */
  private static final double SPELL = 32;

  /**
   * Each ratio starts with this many sunny quarter hours that matched the forecast, so that weak
   * dawn light barely moves it.
   */
  private static final double DOUBT = 0.25;

  private final Map<Instant, WeatherPoint> service;
  private final long latest;
  private final double[] usualKw = new double[Method.DAY];
  private final double[] correctionByHour = new double[24];
  private final double spell;

  /** Makes the forecast from measured kW by quarter hour. */
  SolarForecast(NavigableMap<Instant, Double> measured, Map<Instant, WeatherPoint> service) {
    this.service = service;
    Instant last = measured.isEmpty() ? Instant.EPOCH : measured.lastKey();
    latest = number(last);
    double[] weights = new double[Method.DAY];
    double[] gave = new double[24];
    double[] promised = new double[24];
    Map<Instant, Double> lately = measured.tailMap(last.minus(Duration.ofDays(DAYS)), false);
    double[] byAge =
        IntStream.range(0, DAYS).mapToDouble(age -> Math.pow(WEIGHT_A_DAY_OLDER, age)).toArray();
    lately.forEach(
        (quarter, kw) -> {
          int place = place(quarter);
          double weight = byAge[(int) (latest - number(quarter)) / Method.DAY];
          usualKw[place] += weight * kw;
          weights[place] += weight;
          Double expected = serviceKw(quarter);
          gave[place / 4] += expected == null ? 0 : weight * kw;
          promised[place / 4] += expected == null ? 0 : weight * expected;
        });
    Arrays.setAll(usualKw, place -> weights[place] == 0 ? 0 : usualKw[place] / weights[place]);
    double doubtKw = 0.01 + DOUBT * lately.values().stream().mapToDouble(kw -> kw).max().orElse(0);
    double overall =
        (Arrays.stream(gave).sum() + 8 * doubtKw) / (Arrays.stream(promised).sum() + 8 * doubtKw);
    Arrays.setAll(
        correctionByHour,
        hour -> (gave[hour] + 4 * doubtKw * overall) / (promised[hour] + 4 * doubtKw));
    Map<Instant, Double> recent =
        measured.tailMap(last.minus(Quarters.LENGTH.multipliedBy(RECENT_QUARTERS)), false);
    spell =
        Math.min(
            2,
            (recent.values().stream().mapToDouble(kw -> kw).sum() + doubtKw)
                / (recent.keySet().stream().mapToDouble(this::expectedKw).sum() + doubtKw));
  }

  @Override
  public double at(Instant time) {
    return expectedKw(Quarters.floor(time))
        * (1 + (spell - 1) * Math.exp(-Math.abs(number(time) - latest) / SPELL));
  }

  private double expectedKw(Instant quarter) {
    Double kw = serviceKw(quarter);
    return kw == null ? usualKw[place(quarter)] : kw * correctionByHour[place(quarter) / 4];
  }

  private @Nullable Double serviceKw(Instant quarter) {
    WeatherPoint point = service.get(quarter);
    return point == null ? null : point.solarKw();
  }

  /** By UTC, since the sun ignores summer time. */
  private static int place(Instant time) {
    return (int) (number(time) % Method.DAY);
  }

  private static long number(Instant time) {
    return time.getEpochSecond() / Quarters.LENGTH.toSeconds();
  }
}
