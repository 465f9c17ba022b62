package energy.lull.gateway.rules.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.model.tariff.Quarters;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeasonalForecastTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final Instant START = Instant.parse("2026-03-01T23:00:00Z");

  /** An evening peak by the wall clock, and lower weekends. */
  private static double routine(Instant time) {
    ZonedDateTime local = time.atZone(BERLIN);
    return (local.getHour() == 19 ? 3 : 1) - (local.getDayOfWeek().getValue() > 5 ? 0.5 : 0);
  }

  @Test
  void it_gives_the_guess_until_it_has_seen_that_time_of_day() {
    SeasonalForecast forecast = new SeasonalForecast(BERLIN, 0.5);
    assertThat(forecast.at(START)).isEqualTo(0.5);

    forecast.observe(START, 1);
    forecast.observe(Quarters.next(START), 3);

    assertThat(forecast.at(START.plus(Duration.ofHours(5)))).isEqualTo(0.5);
    assertThat(forecast.at(START.plus(Duration.ofDays(1)))).isEqualTo(1);
  }

  @Test
  void it_finds_both_seasons_through_noise_gaps_and_a_change_of_the_clocks() {
    SeasonalForecast forecast = new SeasonalForecast(BERLIN, 0);
    Random random = new Random(1);
    Instant end = START.plus(Duration.ofDays(40));
    Stream.iterate(START, end::isAfter, Quarters::next)
        .filter(time -> random.nextInt(10) > 0 && Duration.between(START, time).toDays() != 17)
        .forEach(time -> forecast.observe(time, routine(time) + 0.2 * random.nextGaussian()));

    double squares =
        Stream.iterate(end, Quarters::next)
            .limit(672)
            .mapToDouble(time -> Math.pow(forecast.at(time) - routine(time), 2))
            .average()
            .orElseThrow();

    // Repeating last week would carry the whole noise of 0.2, and no weekly season an error of
    // 0.23.
    assertThat(Math.sqrt(squares)).isLessThan(0.15);
  }

  @Test
  void where_yesterday_wins_it_is_used() {
    SeasonalForecast forecast = new SeasonalForecast(BERLIN, 0);
    Random random = new Random(1);
    double[] walk = new double[96];
    for (int quarter = 0; quarter < 20 * 96; quarter++) {
      walk[quarter % 96] += random.nextGaussian();
      forecast.observe(START.plusSeconds(900L * quarter), walk[quarter % 96]);
    }

    assertThat(forecast.at(START.plus(Duration.ofDays(20)))).isEqualTo(walk[0]);
  }
}
