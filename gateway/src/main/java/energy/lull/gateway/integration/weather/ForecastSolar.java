package energy.lull.gateway.integration.weather;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.feed.Reply;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Forecast.Solar's estimate of what the panels give. Its replies name the street, so none is ever
 * quoted whole.
 */
final class ForecastSolar {
  private ForecastSolar() {}

  static Feed feed(String base, String key, WeatherServices.Roof roof) {
    String url =
        base
            + (key.isEmpty() ? "" : "/" + Addresses.encode(key))
            + "/estimate/"
            + roof.latitude()
            + "/"
            + roof.longitude()
            + "/"
            + roof.tilt()
            + "/"
            + roof.azimuth()
            + "/"
            + roof.peakKw()
            + "?time=utc";
    Feed.Fetch fetch =
        (now, web) -> {
          Reply reply = web.get(url);
          if (reply.status() == 429 && reply.body().contains("\"retry-at\"")) {
            reply =
                reply.retryingAt(
                    Json.parse(reply.body())
                        .get("message")
                        .get("ratelimit")
                        .get("retry-at")
                        .instant());
          }
          return new News.OfWeather(parse(Json.parse(reply.text())));
        };
    return new Feed("Forecast.Solar", Feed.Role.WEATHER, fetch, WeatherServices.HOURLY, key);
  }

  /**
   * Each day's first and last times are sunrise and sunset, so the nights between are lines at
   * zero.
   */
  static List<WeatherPoint> parse(Json reply) {
    NavigableMap<Instant, Double> samples = new TreeMap<>();
    reply
        .get("result")
        .get("watts")
        .fields()
        .forEach(
            (time, watts) ->
                samples.put(Stamp.instant(time, ZoneOffset.UTC), watts.number(0, 1e7) / 1000));
    return WeatherServices.byQuarter(samples).entrySet().stream()
        .map(kw -> new WeatherPoint(kw.getKey(), kw.getValue(), null))
        .toList();
  }
}
