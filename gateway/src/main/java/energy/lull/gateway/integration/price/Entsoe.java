package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.Xml;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.feed.Reply;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The ENTSO-E Transparency Platform's day-ahead prices, document type A44. */
final class Entsoe implements PriceService {
  private static final DateTimeFormatter MINUTE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmm", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String SEQUENCE =
      "classificationSequence_AttributeInstanceComponent.position";
  private static final String ACKNOWLEDGEMENT = "Acknowledgement_MarketDocument";
  private static final int MAX_POINTS = 200_000;

  /** Before this, a series of quarter hours beside one of hours was another auction. */
  private static final Instant QUARTER_HOURS_SINCE = Instant.parse("2025-09-30T22:00:00Z");

  private record Period(Xml series, Xml xml, Window span, Duration step) {
    boolean hasTheAuctionsStep() {
      return step.equals(
          span.notBefore().isBefore(QUARTER_HOURS_SINCE) ? Duration.ofHours(1) : Quarters.LENGTH);
    }
  }

  @Override
  public String name() {
    return "entsoe";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("ENTSO-E (Europe)", Set.of("area", "token")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String area = settings.required("area", "NL", BiddingZones::code).orElse("");
    String token = settings.required("token", "your security token", Addresses::token).orElse("");
    String base = Addresses.base(settings, "https://web-api.tp.entsoe.eu");
    Feed.Fetch fetch =
        (now, web) -> {
          ZonedDateTime today = Publication.EUROPE.startOfDay(now);
          Reply reply =
              web.get(
                  base
                      + "/api?securityToken="
                      + Addresses.encode(token)
                      + "&documentType=A44&contract_MarketAgreement.type=A01&in_Domain="
                      + area
                      + "&out_Domain="
                      + area
                      + "&periodStart="
                      + MINUTE.format(today)
                      + "&periodEnd="
                      + MINUTE.format(today.plusDays(2)));
          // "No data" may come as HTTP 400.
          boolean explained = reply.status() == 400 && reply.body().contains(ACKNOWLEDGEMENT);
          return News.of(parse(Xml.parse(explained ? reply.body() : reply.text()), Hints.NONE));
        };
    return Source.of(
        Feed.prices("ENTSO-E", fetch, Feed.daily(Publication.EUROPE)).hiding(token),
        PriceUnit.EUROS.currency());
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply.isXml() && reply.text().contains("_MarketDocument")
        ? Optional.of(parse(Xml.parse(reply.text()), hints))
        : Optional.empty();
  }

  private static PriceSeries parse(Xml document, Hints hints) {
    if (document.name().equals(ACKNOWLEDGEMENT)) {
      String reason = document.get("Reason").get("text").text();
      if (!reason.startsWith("No matching data found")) {
        throw new BadInput(
            "ENTSO-E answers with an error: "
                + reason
                    .substring(0, Math.min(200, reason.length()))
                    .replaceAll("[\\w-]{30,}|\\p{Cc}", " "));
      }
      return new PriceSeries("ENTSO-E reply", List.of(), null, Publication.EUROPE);
    }
    List<Xml> all = document.all("TimeSeries");
    if (all.isEmpty()) {
      throw new BadInput("the reply is not ENTSO-E's document of prices");
    }
    String area =
        hints
            .inArea(hints.area() == null ? null : BiddingZones.nameOf(hints.area()))
            .areaAmong(all.stream().map(Entsoe::area).distinct().toList());
    List<Xml> ofArea = all.stream().filter(series -> area(series).equals(area)).toList();
    int first = ofArea.stream().mapToInt(Entsoe::sequence).min().orElseThrow();
    List<Xml> chosen = ofArea.stream().filter(series -> sequence(series) == first).toList();
    PriceSeries series =
        new PriceSeries(
            "ENTSO-E reply, " + area,
            points(chosen),
            unit(chosen.get(0)).currency(),
            Publication.EUROPE);
    return first == 1
        ? series
        : series.noting(
            "It holds only sequence "
                + first
                + ", which is another auction than the one that tariffs follow.");
  }

  private static List<PricePoint> points(List<Xml> chosen) {
    List<Period> periods =
        chosen.stream()
            .flatMap(series -> series.all("Period").stream().map(period -> period(series, period)))
            .sorted(Comparator.comparing(period -> !period.hasTheAuctionsStep()))
            .toList();
    List<PricePoint> points = new ArrayList<>();
    List<Window> covered = new ArrayList<>();
    for (Period period : periods) {
      if (points.size() + period.span().duration().dividedBy(period.step()) > MAX_POINTS
          || covered.size() > 5000) {
        throw new BadInput(
            "it has more than the limit of " + MAX_POINTS + " prices or 5000 periods");
      }
      if (covered.stream().noneMatch(period.span()::overlaps)) {
        covered.add(period.span());
        addPoints(period, points);
      }
    }
    return points;
  }

  /**
   * With curve type A03, a point that equals the one before is left out, at the period's end too.
   */
  private static void addPoints(Period period, List<PricePoint> points) {
    PriceUnit unit = unit(period.series());
    boolean repeats =
        period.series().find("curveType").filter(type -> type.text().equals("A01")).isEmpty();
    Map<Integer, Double> prices = new HashMap<>();
    period
        .xml()
        .all("Point")
        .forEach(
            point ->
                prices.put(
                    point.get("position").decimal().intValue(),
                    unit.perKwh(point.get("price.amount").decimal())));
    Double price = null;
    int position = 1;
    for (Instant start = period.span().notBefore();
        period.span().contains(start);
        start = start.plus(period.step())) {
      price = prices.getOrDefault(position++, repeats ? price : null);
      if (price != null) {
        points.add(new PricePoint(start, start.plus(period.step()), price));
      }
    }
  }

  private static Period period(Xml series, Xml period) {
    Xml resolution = period.get("resolution");
    if (!resolution.text().matches("PT(5|15|30|60)M|PT1H")) {
      throw resolution.mustBe("PT15M, PT30M or PT60M");
    }
    Xml interval = period.get("timeInterval");
    return new Period(
        series,
        period,
        new Window(
            Stamp.instant(interval.get("start").text(), ZoneOffset.UTC),
            Stamp.instant(interval.get("end").text(), ZoneOffset.UTC)),
        Duration.parse(resolution.text()));
  }

  private static PriceUnit unit(Xml series) {
    return PriceUnit.parse(
        series.get("currency_Unit.name").text()
            + "/"
            + series.get("price_Measure_Unit.name").text());
  }

  private static String area(Xml series) {
    return BiddingZones.nameOf(series.get("in_Domain.mRID").text());
  }

  private static int sequence(Xml series) {
    return series.find(SEQUENCE).map(position -> position.decimal().intValue()).orElse(1);
  }
}
