package energy.lull.gateway.rules.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.tariff.Quarters;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HomeForecastTest {
  private static final Instant START = Instant.parse("2026-06-01T00:00:00Z");

  private final HomeForecast forecast = new HomeForecast(ZoneOffset.UTC, Power.ZERO);

  private static Instant at(int day, int hour) {
    return START.plus(Duration.ofHours(24L * day + hour));
  }

  private static Stream<Instant> quartersUntil(Instant end) {
    return Stream.iterate(START, end::isAfter, Quarters::next);
  }

  private static double clearKw(Instant time) {
    int hour = time.atZone(ZoneOffset.UTC).getHour();
    return hour >= 6 && hour < 18 ? 4 : 0;
  }

  @Test
  void a_services_figure_is_corrected_for_a_tree_that_shades_the_morning() {
    forecast.expect(
        quartersUntil(at(12, 0)).map(time -> new WeatherPoint(time, clearKw(time), null)).toList(),
        START);
    quartersUntil(at(10, 0))
        .forEach(
            time ->
                forecast.measured(
                    time,
                    Power.ZERO,
                    Power.ofKw(
                        clearKw(time) * (time.atZone(ZoneOffset.UTC).getHour() < 9 ? 0.25 : 1)),
                    15));

    assertThat(forecast.solarKw(at(10, 7))).isCloseTo(1, within(0.15));
    assertThat(forecast.solarKw(at(10, 14))).isCloseTo(4, within(0.15));
  }

  @Test
  void offline_it_goes_by_past_days_and_a_dull_morning_darkens_the_afternoon_more_than_tomorrow() {
    quartersUntil(at(10, 10))
        .forEach(
            time ->
                forecast.measured(
                    time,
                    Power.ZERO,
                    Power.ofKw(clearKw(time) * (time.isBefore(at(10, 0)) ? 1 : 0.2)),
                    15));

    assertThat(forecast.solarKw(at(10, 12))).isLessThan(2);
    assertThat(forecast.solarKw(at(11, 12))).isGreaterThan(3.7);
  }

  @Test
  void the_outdoor_sensor_bends_the_near_hours_and_the_service_gives_the_far_ones() {
    forecast.expect(
        quartersUntil(at(3, 0)).map(time -> new WeatherPoint(time, null, 5.0)).toList(), START);

    Forecast outdoor = forecast.outdoorC(Optional.of(1.0), START);

    assertThat(outdoor.at(START)).isEqualTo(1);
    assertThat(outdoor.at(at(2, 0))).isCloseTo(5, within(0.1));
  }
}
