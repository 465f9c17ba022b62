package energy.lull.gateway.integration.weather;

import energy.lull.drivers.Power;
import energy.lull.drivers.Settings;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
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

  private WeatherServices() {}

  /**
   * A place and its panels.
   *
   * @param azimuth degrees from south; west is positive
   */
  record Roof(String latitude, String longitude, long tilt, long azimuth, double peakKw) {}

  /** The feeds for a home with so much solar, or none. */
  public static List<Feed> configure(Settings settings, @Nullable Power solar) {
    Roof roof =
        new Roof(
            degrees(settings, "latitude", "48.21", 90),
            degrees(settings, "longitude", "16.37", 180),
            Math.round(
                settings
                    .optional(
                        "tilt",
                        text -> Quantities.in(text, "°?", Message.of("expected.angle"), 0, 90))
                    .orElse(30.0)),
            Math.round(settings.optional("facing", WeatherServices::azimuth).orElse(0.0)),
            solar == null ? 0 : solar.kw());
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
    Feed temperature =
        OpenMeteo.feed(
            Addresses.base(settings, "https://api.open-meteo.com"),
            roof,
            !ownService && solar != null);
    Feed sun =
        ForecastSolar.feed(
            settings.optional("solar_url", Addresses::base).orElse("https://api.forecast.solar"),
            settings.optional("key", Addresses::token).orElse(""),
            roof);
    if (ownService && solar == null) {
      settings.mistake(
          "solar", "this home has no panels; add 'solar: 8 kWp' at the top of the file");
    }
    return ownService ? List.of(temperature, sun) : List.of(temperature);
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
