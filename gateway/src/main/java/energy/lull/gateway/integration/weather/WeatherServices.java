package energy.lull.gateway.integration.weather;

import energy.lull.drivers.Power;
import energy.lull.drivers.Settings;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the block {@code forecast}, which says where the home is and whom to ask. */
public final class WeatherServices {
  static final Feed.Cadence HOURLY = Feed.every(Duration.ofHours(1));
  private static final Map<String, Double> COMPASS =
      Map.of(
          "north",
          180.0,
          "north-east",
          -135.0,
          "east",
          -90.0,
          "south-east",
          -45.0,
          "south",
          0.0,
          "south-west",
          45.0,
          "west",
          90.0,
          "north-west",
          135.0);

  /** Each is a request an hour, and Forecast.Solar allows twelve. */
  private static final int MAX_ROOFS = 4;

  private WeatherServices() {}

  /**
   * A place and its panels.
   *
   * @param azimuth degrees from south; west is positive
   */
  record Roof(String latitude, String longitude, long tilt, long azimuth, double peakKw) {}

  /** The feeds for a home with so much solar, or none. */
  public static List<Feed> configure(Settings settings, @Nullable Power solar) {
    String latitude = degrees(settings, "latitude", "48.21", 90);
    String longitude = degrees(settings, "longitude", "16.37", 180);
    double peakKw = solar == null ? 0 : solar.kw();
    Roof only = roof(settings, latitude, longitude, peakKw);
    List<Roof> listed =
        settings.blocks(
            "roofs",
            "power",
            each ->
                roof(
                    each,
                    latitude,
                    longitude,
                    each.required(
                            "power",
                            "4 kWp",
                            text -> Quantities.power(text.replaceAll("(?i)wp$", "W")).kw())
                        .orElse(0.0)));
    if (listed.size() > MAX_ROOFS
        || (!listed.isEmpty()
            && Math.abs(listed.stream().mapToDouble(Roof::peakKw).sum() - peakKw)
                > 0.05 * peakKw)) {
      settings.mistake(
          "roofs",
          "list at most "
              + MAX_ROOFS
              + " roofs, whose powers add up to 'solar' at the top of the file");
    }
    List<Roof> roofs = listed.isEmpty() ? List.of(only) : listed;
    boolean ownService =
        settings
            .optional(
                "solar",
                name ->
                    Spelling.choose(
                        name,
                        Map.of("open-meteo", false, "forecast.solar", true),
                        Message.of("expected.solar_forecast")))
            .orElse(false);
    String url = Addresses.base(settings, "https://api.open-meteo.com");
    Feed temperature =
        sum(
            (ownService ? List.of(only) : roofs)
                .stream()
                    .map(roof -> OpenMeteo.feed(url, roof, !ownService && solar != null))
                    .toList());
    String solarUrl =
        settings.optional("solar_url", Addresses::base).orElse("https://api.forecast.solar");
    String key = settings.optional("key", Addresses::token).orElse("");
    Feed sun = sum(roofs.stream().map(roof -> ForecastSolar.feed(solarUrl, key, roof)).toList());
    if (ownService && solar == null) {
      settings.mistake(
          "solar", "this home has no panels; add 'solar: 8 kWp' at the top of the file");
    }
    return ownService ? List.of(temperature, sun) : List.of(temperature);
  }

  private static Roof roof(Settings settings, String latitude, String longitude, double peakKw) {
    return new Roof(
        latitude,
        longitude,
        Math.round(
            settings
                .optional(
                    "tilt", text -> Quantities.in(text, "°?", Message.of("expected.angle"), 0, 90))
                .orElse(30.0)),
        Math.round(settings.optional("facing", WeatherServices::azimuth).orElse(0.0)),
        peakKw);
  }

  /**
   * One feed for all roofs, which fails as a whole, so that half the sun is never taken for all of
   * it.
   */
  private static Feed sum(List<Feed> roofs) {
    Feed first = roofs.get(0);
    Feed.Fetch fetch =
        (now, web) -> {
          Map<Instant, WeatherPoint> total = new TreeMap<>();
          for (Feed roof : roofs) {
            ((News.OfWeather) roof.fetch().at(now, web))
                .points()
                .forEach(
                    point ->
                        total.merge(
                            point.quarter(),
                            point,
                            (one, other) ->
                                new WeatherPoint(
                                    one.quarter(),
                                    one.solarKw() == null || other.solarKw() == null
                                        ? null
                                        : one.solarKw() + other.solarKw(),
                                    one.outdoorC())));
          }
          return new News.OfWeather(List.copyOf(total.values()));
        };
    return new Feed(first.name(), first.role(), fetch, first.cadence(), first.secret());
  }

  /** Values at odd instants, joined by straight lines, in the middle of each quarter hour. */
  static NavigableMap<Instant, Double> byQuarter(NavigableMap<Instant, Double> samples) {
    NavigableMap<Instant, Double> quarters = new TreeMap<>();
    Instant end =
        samples.isEmpty()
            ? Instant.MIN
            : Times.earlier(samples.lastKey(), samples.firstKey().plus(Duration.ofDays(8)));
    for (Instant quarter = samples.isEmpty() ? end : Quarters.ceiling(samples.firstKey());
        quarter.isBefore(end);
        quarter = Quarters.next(quarter)) {
      Instant middle =
          Times.earlier(quarter.plus(Quarters.LENGTH.dividedBy(2)), end.minusSeconds(1));
      Map.Entry<Instant, Double> before = samples.floorEntry(middle);
      Map.Entry<Instant, Double> after = samples.higherEntry(middle);
      double share =
          (double) Duration.between(before.getKey(), middle).toSeconds()
              / Duration.between(before.getKey(), after.getKey()).toSeconds();
      quarters.put(quarter, before.getValue() + share * (after.getValue() - before.getValue()));
    }
    return quarters;
  }

  /** Two decimals are about a kilometre, which is all that a service needs to know. */
  private static String degrees(Settings settings, String key, String example, double most) {
    return Formats.decimal(
        settings
            .required(
                key,
                example,
                text ->
                    Quantities.in(
                        text.replace(',', '.'),
                        "°?",
                        Message.of("expected.degrees", key, example),
                        -most,
                        most))
            .orElse(0.0),
        2);
  }

  private static double azimuth(String text) {
    return Character.isDigit(text.charAt(0))
        ? Quantities.in(text, "°?", Message.of("expected.bearing"), 0, 360) - 180
        : Spelling.choose(text, COMPASS, Message.of("expected.direction"));
  }
}
