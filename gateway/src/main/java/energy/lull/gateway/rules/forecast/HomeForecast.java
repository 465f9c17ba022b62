package energy.lull.gateway.rules.forecast;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.tariff.Quarters;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The base load, the sun and the outdoor temperature: as measured where they were, and forecast
 * elsewhere.
 */
public final class HomeForecast {
  private static final Duration MEMORY = Duration.ofDays(15);
  private static final double MILD_C = 12;

  /**
   * After this time, the difference between the outdoor sensor and the forecast has faded to a
   * third.
   */
  private static final Duration SENSOR_COUNTS = Duration.ofHours(12);

  private final NavigableMap<Instant, Double> baseKw = new TreeMap<>();
  private final NavigableMap<Instant, Double> solarKw = new TreeMap<>();
  private final NavigableMap<Instant, Double> outdoorC = new TreeMap<>();
  private final NavigableMap<Instant, WeatherPoint> weather = new TreeMap<>();
  private final SeasonalForecast base;
  private @Nullable SolarForecast solar;

  public HomeForecast(ZoneId zone, Power usualBaseLoad) {
    base = new SeasonalForecast(zone, usualBaseLoad.kw());
  }

  public void measured(Instant quarter, Power baseLoad, Power sun, double celsius) {
    base.observe(quarter, baseLoad.kw());
    baseKw.put(quarter, baseLoad.kw());
    solarKw.put(quarter, sun.kw());
    outdoorC.put(quarter, celsius);
    Stream.of(baseKw, solarKw, outdoorC)
        .forEach(series -> series.headMap(quarter.minus(MEMORY)).clear());
    solar = null;
  }

  /**
   * Takes a weather service's forecast, and returns what changed. Past forecasts are kept, to
   * compare with what the panels gave.
   */
  public List<WeatherPoint> expect(List<WeatherPoint> points, Instant now) {
    List<WeatherPoint> changed = new ArrayList<>();
    for (WeatherPoint point : points) {
      WeatherPoint known = weather.get(point.quarter());
      WeatherPoint merged =
          known == null
              ? point
              : point.quarter().isBefore(Quarters.floor(now))
                  ? known.over(point)
                  : point.over(known);
      if (!merged.equals(weather.put(point.quarter(), merged))) {
        changed.add(merged);
      }
    }
    weather.headMap(now.minus(MEMORY)).clear();
    solar = null;
    return changed;
  }

  /** Whether it has a service's figures, or has seen a whole day. */
  public boolean knowsTheSun() {
    return solarKw.size() >= Method.DAY
        || weather.values().stream().anyMatch(point -> point.solarKw() != null);
  }

  public double baseKw(Instant time) {
    Double measured = baseKw.get(Quarters.floor(time));
    return Math.max(0, measured == null ? base.at(time) : measured);
  }

  public double solarKw(Instant time) {
    solar = solar == null ? new SolarForecast(solarKw, weather) : solar;
    Double measured = solarKw.get(Quarters.floor(time));
    return measured == null ? solar.at(time) : measured;
  }

  /** The service's figure, or else the last day's, corrected towards what the sensor reads now. */
  public Forecast outdoorC(Optional<Double> sensorC, Instant now) {
    Forecast yesterday = Forecast.sameAsYesterday(outdoorC, sensorC.orElse(MILD_C));
    Forecast expected =
        time -> {
          WeatherPoint point = weather.get(Quarters.floor(time));
          return point == null || point.outdoorC() == null ? yesterday.at(time) : point.outdoorC();
        };
    double offset = sensorC.map(celsius -> celsius - expected.at(now)).orElse(0.0);
    return time ->
        expected.at(time)
            + offset
                * Math.exp(
                    -Math.abs(time.getEpochSecond() - now.getEpochSecond())
                        / (double) SENSOR_COUNTS.toSeconds());
  }
}
