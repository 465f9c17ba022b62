package energy.lull.gateway.integration.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.testing.PolledHome;
import energy.lull.gateway.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeatherServicesTest {
  private static final String HOME =
      """
      zone: UTC
      prices: {price: 30 ct}
      meter: virtual
      solar: 10 kWp
      appliances: {}
      forecast: {latitude: 48.20849, longitude: -16.37208, tilt: 35, facing: south-west, url: 'SERVICE', solar_url: 'SERVICE', MORE}
      """;

  @RegisterExtension final PolledHome home = new PolledHome();

  private double plannedSolarKw(int hour) {
    return home.story.snapshot().timetable().problem().grid().solarKw().get(4 * hour);
  }

  @Test
  void open_meteos_sunlight_reaches_the_plan_and_outlives_a_restart() {
    home.service.answer(
        "/v1/forecast",
        """
        {"hourly": {"time": [1768384800, 1768388400, 1768392000, 1768395600], "temperature_2m": [1, 2, null, 4], "global_tilted_irradiance_instant": [-20, -20, 800, 800]}}""");

    home.start(HOME.replace("MORE", ""), "00:00");
    home.story.startAt("00:01");

    assertThat(new double[] {plannedSolarKw(10), plannedSolarKw(12)})
        .containsExactly(new double[] {0, 6.8}, within(1e-9));
    assertThat(home.service.requests)
        .singleElement()
        .asString()
        .contains("latitude=48.21&longitude=-16.37", "tilt=35&azimuth=45");
  }

  @Test
  void forecast_solar_is_left_alone_until_the_time_that_it_names() {
    home.service.answer(
        "/estimate",
        429,
        "{\"result\": \"limit\", \"message\": {\"ratelimit\": {\"retry-at\": \"2026-01-14T02:00:00+01:00\"}}}",
        Map.of());
    home.start(HOME.replace("MORE", "solar: forecast.solar, key: abcd1234"), "00:00");
    assertThat(home.warnings())
        .anyMatch(warning -> warning.contains("Forecast.Solar") && warning.contains("429"));

    home.service.answer(
        "/estimate",
        "{\"result\": {\"watts\": {\"2026-01-14T08:04:00+01:00\": 0, \"2026-01-14T12:00:00+01:00\": 3000, \"2026-01-14T14:00:00+01:00\": 3000}}}");
    home.pollUntil("01:03");

    assertThat(plannedSolarKw(11)).isEqualTo(3);
    assertThat(home.service.requests)
        .filteredOn(request -> request.contains("estimate"))
        .hasSize(2)
        .containsOnly("/abcd1234/estimate/48.21/-16.37/35/45/10.0?time=utc");
  }

  @ParameterizedTest
  @CsvSource({"estimate_public_2024-04-26.json", "estimate_personal_2024-04-27.json"})
  void a_recorded_estimate_adds_up_to_its_own_daily_sums(String name) throws IOException {
    Json reply =
        Json.parse(Files.readString(ReferenceData.file("data/feeds/forecast-solar/" + name)));
    double wattHours =
        reply.get("result").get("watt_hours_day").fields().values().stream()
            .mapToDouble(day -> day.node().asDouble())
            .sum();

    assertThat(
            ForecastSolar.parse(reply).stream().mapToDouble(point -> 250 * point.solarKw()).sum())
        .isCloseTo(wattHours, within(0.01 * wattHours));
  }

  @ParameterizedTest
  @CsvSource({"hourly_de_2026-03-02.json", "minutely15_fr_2025-02-24.json"})
  void a_recorded_forecast_has_its_sun_around_noon(String name) throws IOException {
    List<WeatherPoint> points =
        OpenMeteo.parse(
                Json.parse(Files.readString(ReferenceData.file("data/feeds/open-meteo/" + name))),
                10)
            .stream()
            .filter(point -> point.solarKw() != null)
            .toList();

    double centre =
        points.stream()
                .mapToDouble(
                    point ->
                        point.solarKw() * (point.quarter().getEpochSecond() % 86_400 + 450) / 3600)
                .sum()
            / points.stream().mapToDouble(WeatherPoint::solarKw).sum();

    assertThat(centre).isBetween(11.0, 12.0);
  }

  @Test
  void open_meteo_is_left_alone_until_its_hourly_count_is_cleared() {
    home.service.answer(
        "/v1/forecast", 429, "{\"error\": true, \"reason\": \"Hourly limit passed\"}", Map.of());
    home.start(HOME.replace("MORE", ""), "00:20");
    home.pollUntil("01:00");
    assertThat(home.service.requests).hasSize(1);
    assertThat(home.warnings()).anyMatch(warning -> warning.contains("Hourly limit"));

    home.pollUntil("01:04");

    assertThat(home.service.requests).hasSize(2);
  }

  @Test
  void the_forecasts_of_several_roofs_add_up() {
    home.service.answer(
        "/estimate",
        "{\"result\": {\"watts\": {\"2026-01-14T08:00:00+01:00\": 1500, \"2026-01-14T16:00:00+01:00\": 1500}}}");

    home.start(
        HOME.replace(
            "MORE",
            "solar: forecast.solar, roofs: [{power: 6 kWp, facing: east}, {power: 4 kWp, facing: west, tilt: 20}]"),
        "00:00");

    assertThat(plannedSolarKw(11)).isEqualTo(3);
    assertThat(home.service.requests)
        .contains(
            "/estimate/48.21/-16.37/30/-90/6.0?time=utc",
            "/estimate/48.21/-16.37/20/90/4.0?time=utc");
  }
}
