package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Starts;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.feed.Reply;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import io.javalin.http.Context;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Energinet's Energi Data Service: day-ahead prices for Denmark and its neighbours. */
final class EnergiDataService implements PriceService {
  private static final Currency KRONER = Currency.getInstance("DKK");

  @Override
  public String name() {
    return "energi-data-service";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("Energi Data Service (Denmark)", Set.of("area")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String area =
        settings
            .required("area", "DK1", BiddingZones::name)
            .map(name -> name.equals("DE-LU") ? "DE" : name)
            .orElse("");
    PriceUnit unit =
        Objects.equals(PriceUnit.EUROS.currency(), context.currency())
            ? PriceUnit.EUROS
            : new PriceUnit(3, KRONER);
    Hints hints = new Hints(null, unit, area, null, null, null);
    String url =
        Addresses.base(settings, "https://api.energidataservice.dk")
            + "/dataset/DayAheadPrices?filter="
            + Addresses.encode("{\"PriceArea\":[\"" + area + "\"]}")
            + "&sort=TimeUTC%20asc&limit=500";
    Feed.Fetch fetch =
        (now, web) -> {
          LocalDate today = Publication.EUROPE.startOfDay(now).toLocalDate();
          // The service takes one request a minute, so both days, 200 records at most, come as one
          // page.
          Reply reply = web.get(url + "&start=" + today + "&end=" + today.plusDays(2));
          return News.of(parse(Json.parse(reply.text()).get("records").list(), hints));
        };
    return Source.of(
        Feed.prices("Energi Data Service", fetch, Feed.daily(Publication.EUROPE)), unit.currency());
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply
        .jsonWith("HourUTC", "TimeUTC", "dataset")
        .map(
            json ->
                parse(
                    Stream.of("records", "elspotprices")
                        .flatMap(
                            field -> json.search(field).map(found -> found.get(field)).stream())
                        .findFirst()
                        .orElse(json)
                        .list(),
                    hints));
  }

  private static PriceSeries parse(List<Json> records, Hints hints) {
    List<String> areas =
        records.stream()
            .flatMap(entry -> entry.find("PriceArea").stream())
            .map(Json::text)
            .distinct()
            .toList();
    String area = areas.isEmpty() ? "" : hints.areaAmong(areas);
    boolean wantsKroner = hints.unit() != null && KRONER.equals(hints.unit().currency());
    Predicate<String> has =
        code -> records.stream().anyMatch(entry -> price(entry, code).isPresent());
    String code = has.test("DKK") && (wantsKroner || !has.test("EUR")) ? "DKK" : "EUR";
    PriceUnit unit = PriceUnit.parse(code + "/MWh");
    Starts starts = new Starts();
    records.stream()
        .filter(entry -> entry.node().path("PriceArea").asText().equals(area))
        .forEach(
            entry ->
                starts.add(
                    entry
                        .find("HourUTC")
                        .orElseGet(() -> entry.get("TimeUTC"))
                        .time(ZoneOffset.UTC),
                    null,
                    price(entry, code).map(price -> unit.perKwh(price.decimal())).orElse(null)));
    return new PriceSeries(
        "Energi Data Service reply" + (area.isEmpty() ? "" : ", " + area),
        starts.prices(),
        records.isEmpty() ? null : unit.currency(),
        Publication.EUROPE);
  }

  private static Optional<Json> price(Json entry, String code) {
    return entry.find("DayAheadPrice" + code).or(() -> entry.find("SpotPrice" + code));
  }
}
