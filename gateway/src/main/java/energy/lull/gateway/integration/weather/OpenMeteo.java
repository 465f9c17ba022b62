package energy.lull.gateway.integration.weather;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.feed.Reply;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Open-Meteo's forecast of temperature, and of the sunlight on the panels. */
final class OpenMeteo {
  /**
   * What is left of the panels' rating after heat, cables and the inverter. The roof's own record
   * corrects it.
   */
  private static final double PERFORMANCE = 0.85;

  private static final List<String> SUNLIGHT =
      List.of(
          "global_tilted_irradiance_instant", "shortwave_radiation_instant", "shortwave_radiation");

  private static final Map<String, ChronoUnit> LIMITS =
      Map.of("Hourly", ChronoUnit.HOURS, "Daily", ChronoUnit.DAYS);

  private OpenMeteo() {}

  static Feed feed(String base, WeatherServices.Roof roof, boolean withSun) {
    // Its server counts the azimuth from south, although its OpenAPI file says north.
    String url =
        base
            + "/v1/forecast?latitude="
            + roof.latitude()
            + "&longitude="
            + roof.longitude()
            + "&forecast_days=4&timezone=GMT&timeformat=unixtime&hourly=temperature_2m"
            + (withSun
                ? "," + SUNLIGHT.get(0) + "&tilt=" + roof.tilt() + "&azimuth=" + roof.azimuth()
                : "");
    Feed.Fetch fetch =
        (now, web) -> {
          Reply reply = web.get(url);
          if ((reply.status() == 400 || reply.status() == 429)
              && reply.body().contains("\"reason\"")) {
            String reason = Json.parse(reply.body()).get("reason").text();
            throw limitEnd(reason, now)
                .map(reply::retryingAt)
                .orElse(reply)
                .refusal(BadInput.quote(reason));
          }
          return new News.OfWeather(parse(Json.parse(reply.text()), withSun ? roof.peakKw() : 0));
        };
    return new Feed("Open-Meteo", Feed.Role.WEATHER, fetch, WeatherServices.HOURLY, "");
  }

  /**
   * Only its words say which limit was passed. A count is cleared in the first minute of the UTC
   * hour or day.
   */
  private static Optional<Instant> limitEnd(String reason, Instant now) {
    return Optional.ofNullable(LIMITS.get(reason.replaceFirst("(?s) .*", "")))
        .map(unit -> now.truncatedTo(unit).plus(1, unit).plusSeconds(60));
  }

  static List<WeatherPoint> parse(Json reply, double peakKw) {
    Json series = reply.find("minutely_15").orElseGet(() -> reply.get("hourly"));
    ZoneOffset offset =
        ZoneOffset.ofTotalSeconds(
            reply
                .find("utc_offset_seconds")
                .map(seconds -> seconds.integer(-64_800, 64_800))
                .orElse(0));
    List<Instant> times =
        series.get("time").list().stream().map(time -> time.time(offset)).toList();
    NavigableMap<Instant, Double> sunlight =
        SUNLIGHT.stream()
            .filter(name -> peakKw > 0 && series.find(name).isPresent())
            .findFirst()
            .map(
                name -> {
                  // The others are means over the interval that ends at their time.
                  Duration back =
                      name.endsWith("_instant") || times.size() < 2
                          ? Duration.ZERO
                          : Duration.between(times.get(0), times.get(1)).dividedBy(2);
                  return byQuarter(times, series.get(name), back);
                })
            .orElseGet(TreeMap::new);
    return byQuarter(times, series.get("temperature_2m"), Duration.ZERO).entrySet().stream()
        .map(
            celsius -> {
              Double wattsPerSquareMetre = sunlight.get(celsius.getKey());
              return new WeatherPoint(
                  celsius.getKey(),
                  wattsPerSquareMetre == null
                      ? null
                      : PERFORMANCE * peakKw * Math.max(0, wattsPerSquareMetre) / 1000,
                  celsius.getValue());
            })
        .toList();
  }

  private static NavigableMap<Instant, Double> byQuarter(
      List<Instant> times, Json values, Duration back) {
    List<Json> list = values.list();
    if (list.size() != times.size()) {
      throw values.mustBe("as long as time");
    }
    NavigableMap<Instant, Double> samples = new TreeMap<>();
    IntStream.range(0, list.size())
        .filter(i -> !list.get(i).node().isNull())
        .forEach(i -> samples.put(times.get(i).minus(back), list.get(i).number(-1000, 5000)));
    return WeatherServices.byQuarter(samples);
  }
}
