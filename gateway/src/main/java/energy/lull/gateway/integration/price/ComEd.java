package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.text.BadInput;
import io.javalin.http.Context;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * ComEd Hourly Pricing. Day-ahead prices are the outlook; the bill goes by each hour's mean of the
 * five-minute prices, which is followed as it runs and fetched again once the hour is over.
 */
final class ComEd implements PriceService {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration FIVE_MINUTES = Duration.ofMinutes(5);
  private static final PriceUnit CENTS = PriceUnit.parse("ct/kWh");

  /** A row is labelled with the hour ending in Chicago, which is the hour starting in New York. */
  private static final ZoneId LABEL_ZONE = ZoneId.of("America/New_York");

  private static final Publication DAY_AHEAD = new Publication(LABEL_ZONE, LocalTime.of(17, 30));
  private static final Currency DOLLARS = Currency.getInstance("USD");
  private static final Pattern ROW =
      Pattern.compile(
          "Date\\.UTC\\((\\d{4}), ?(\\d\\d?), ?(\\d\\d?), ?(\\d\\d?), ?0, ?0\\),\\s*(null|-?\\d{1,6}(?:\\.\\d{1,9})?)\\s*]");

  @Override
  public String name() {
    return "comed";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("ComEd (Illinois)", Set.of()));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String base = Addresses.base(settings, "https://hourlypricing.comed.com");
    List<Feed> feeds =
        List.of(
            Feed.prices(
                "ComEd day-ahead",
                (now, web) -> News.of(series(dayAhead(base, now, web), DAY_AHEAD)),
                Feed.daily(DAY_AHEAD)),
            Feed.prices(
                "ComEd past hours",
                (now, web) ->
                    News.of(
                        series(
                            pastHours(
                                readings(web.get(base + "/api?type=5minutefeed").text()), now),
                            Publication.REAL_TIME)),
                (now, until) ->
                    now.truncatedTo(ChronoUnit.HOURS)
                        .plus(HOUR)
                        .plus(FIVE_MINUTES.multipliedBy(2))),
            Feed.prices(
                "ComEd current hour",
                (now, web) ->
                    News.of(
                        series(
                            hourlyMeans(
                                readings(web.get(base + "/api?type=currenthouraverage").text())),
                            Publication.REAL_TIME)),
                Feed.every(FIVE_MINUTES)));
    return new Source(feeds, DOLLARS, false, null);
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    if (reply.text().matches("\\[\\s*]")
        || (reply.text().startsWith("[") && reply.text().contains("Date.UTC("))) {
      return Optional.of(series(rows(reply.text()), DAY_AHEAD));
    }
    return reply
        .jsonWith("millisUTC")
        .map(json -> readings(reply.text()))
        .map(
            readings ->
                series(
                    readings.size() == 1 ? hourlyMeans(readings) : readings,
                    Publication.REAL_TIME));
  }

  private static PriceSeries series(List<PricePoint> points, Publication publication) {
    return new PriceSeries("ComEd reply", points, DOLLARS, publication);
  }

  private static List<PricePoint> dayAhead(String base, Instant now, Downloader web)
      throws IOException {
    ZonedDateTime local = now.atZone(LABEL_ZONE);
    String servlet = base + "/rrtp/ServletFeed?type=";
    List<PricePoint> points =
        new ArrayList<>(
            rows(
                web.get(
                        servlet
                            + "daynexttoday&date="
                            + DateTimeFormatter.BASIC_ISO_DATE.format(local.toLocalDate()))
                    .text()));
    if (DAY_AHEAD.knownUntil(now).isAfter(local.plusDays(1).toInstant())) {
      points.addAll(rows(web.get(servlet + "daynexttomorrow").text()));
    }
    return points;
  }

  /** The servlet answers in JavaScript, with months that count from 0. */
  private static List<PricePoint> rows(String reply) {
    List<PricePoint> points = new ArrayList<>();
    Matcher row = ROW.matcher(reply);
    boolean understood = reply.strip().matches("(\\[\\s*])?");
    while (row.find()) {
      understood = true;
      if (!row.group(5).equals("null")) {
        Instant start =
            Stamp.instant(
                row.group(1)
                    + "-"
                    + (Integer.parseInt(row.group(2)) + 1)
                    + "-"
                    + row.group(3)
                    + " "
                    + row.group(4)
                    + ":00",
                LABEL_ZONE);
        points.add(
            new PricePoint(start, start.plus(HOUR), CENTS.perKwh(new BigDecimal(row.group(5)))));
      }
    }
    if (!understood) {
      throw new BadInput("the reply is not a list of hourly prices");
    }
    return points;
  }

  private static List<PricePoint> readings(String reply) {
    List<PricePoint> points = new ArrayList<>();
    for (Json entry : Json.parse(reply).list()) {
      Instant start = Instant.ofEpochMilli(entry.get("millisUTC").decimal().longValue());
      entry
          .find("price")
          .ifPresent(
              price ->
                  points.add(
                      new PricePoint(
                          start, start.plus(FIVE_MINUTES), CENTS.perKwh(price.decimal()))));
    }
    return points;
  }

  /** The feed reaches back 24 hours, so it holds only a part of its oldest hour. */
  private static List<PricePoint> pastHours(List<PricePoint> readings, Instant now) {
    Instant oldest = readings.stream().map(PricePoint::start).reduce(now, Times::earlier);
    return hourlyMeans(readings).stream()
        .filter(hour -> !hour.start().isBefore(oldest) && !hour.end().isAfter(now))
        .toList();
  }

  private static List<PricePoint> hourlyMeans(List<PricePoint> readings) {
    Map<Instant, Double> means =
        readings.stream()
            .collect(
                Collectors.groupingBy(
                    reading -> reading.start().truncatedTo(ChronoUnit.HOURS),
                    TreeMap::new,
                    Collectors.averagingDouble(PricePoint::perKwh)));
    return means.entrySet().stream()
        .map(hour -> new PricePoint(hour.getKey(), hour.getKey().plus(HOUR), hour.getValue()))
        .toList();
  }
}
