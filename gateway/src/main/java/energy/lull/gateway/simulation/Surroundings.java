package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.rules.forecast.Forecast;
import energy.lull.gateway.rules.forecast.ForecastError;
import energy.lull.gateway.rules.schedule.Outlook;
import java.time.Instant;
import java.util.stream.IntStream;

/**
 * What a virtual house cannot steer, such as the weather. Each value is a function of time alone.
 */
public final class Surroundings {
  private final Weather weather;
  private final Forecast baseKw;
  private final Forecast solarKw;

  private Surroundings(Weather weather, Forecast baseKw, Forecast solarKw) {
    this.weather = weather;
    this.baseKw = baseKw;
    this.solarKw = solarKw;
  }

  public static Surroundings madeUp(Home home) {
    Weather weather = new Weather(home.zone());
    Power panels = home.site().solar();
    return new Surroundings(
        weather,
        time -> home.site().baseLoad().kw() * weather.use(time),
        time -> panels == null ? 0 : panels.kw() * weather.sun(time));
  }

  public Surroundings withBaseLoad(Forecast kw) {
    return new Surroundings(weather, kw, solarKw);
  }

  public Surroundings withSolar(Forecast kw) {
    return new Surroundings(weather, baseKw, kw);
  }

  double baseKw(Instant time) {
    return baseKw.at(time);
  }

  double solarKw(Instant time) {
    return solarKw.at(time);
  }

  double outdoorC(Instant time) {
    return weather.outdoorC(time);
  }

  double hotWater(Instant time) {
    return weather.hotWater(time);
  }

  /** What someone who knew the future would plan on. */
  public Outlook foreseen() {
    return new Outlook(
        new QuarterMeans(baseKw),
        new QuarterMeans(solarKw),
        new QuarterMeans(weather::outdoorC),
        new QuarterMeans(weather::hotWater),
        ForecastError.NONE,
        null);
  }

  /**
   * The means of the minutes in each quarter hour. The last week's worth is kept, since every plan
   * asks again.
   */
  private static final class QuarterMeans implements Forecast {
    private final Forecast truth;
    private final Instant[] quarters = new Instant[7 * 96];
    private final double[] means = new double[quarters.length];

    QuarterMeans(Forecast truth) {
      this.truth = truth;
    }

    @Override
    public double at(Instant time) {
      Instant quarter = Quarters.floor(time);
      int place = (int) (quarter.getEpochSecond() / Quarters.LENGTH.toSeconds() % quarters.length);
      if (!quarter.equals(quarters[place])) {
        quarters[place] = quarter;
        means[place] =
            IntStream.range(0, 15)
                .mapToDouble(minute -> truth.at(quarter.plusSeconds(60L * minute)))
                .average()
                .orElseThrow();
      }
      return means[place];
    }
  }
}
