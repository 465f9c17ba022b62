package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import io.javalin.http.Context;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Nord Pool's data portal, which gives one day a call. */
final class NordPool implements PriceService {
  private static final Map<String, String> LOCAL_CURRENCY =
      Map.of("NO", "NOK", "SE", "SEK", "DK", "DKK", "PL", "PLN", "UK", "GBP");

  @Override
  public String name() {
    return "nordpool";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("Nord Pool", Set.of("area")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String area =
        settings
            .required("area", "SE3", BiddingZones::name)
            .map(
                name ->
                    name.matches("DE(-LU)?")
                        ? "GER"
                        : Map.of("GB", "UK", "RO", "TEL").getOrDefault(name, name))
            .orElse("FI");
    Currency currency =
        Objects.requireNonNullElse(
            context.currency(),
            Currency.getInstance(LOCAL_CURRENCY.getOrDefault(area.substring(0, 2), "EUR")));
    String url =
        Addresses.base(settings, "https://dataportal-api.nordpoolgroup.com")
            + "/api/DayAheadPrices?market="
            + (area.equals("UK") ? "N2EX_DayAhead" : "DayAhead")
            + "&deliveryArea="
            + area
            + "&currency="
            + currency
            + "&date=";
    Feed.Fetch fetch =
        (now, web) -> {
          List<PricePoint> points = new ArrayList<>();
          for (ZonedDateTime day = Publication.EUROPE.startOfDay(now);
              day.toInstant().isBefore(Publication.EUROPE.knownUntil(now));
              day = day.plusDays(1)) {
            // A day that is not out yet is HTTP 204, with no body.
            String reply = web.get(url + day.toLocalDate()).text();
            points.addAll(
                reply.isBlank()
                    ? List.of()
                    : parse(Json.parse(reply), Hints.NONE.inArea(area)).points());
          }
          return News.of(new PriceSeries("Nord Pool", points, currency, Publication.EUROPE));
        };
    return Source.of(Feed.prices("Nord Pool", fetch, Feed.daily(Publication.EUROPE)), currency);
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply.jsonWith("multiAreaEntries", "multiIndexEntries").map(json -> parse(json, hints));
  }

  private static PriceSeries parse(Json reply, Hints hints) {
    List<Json> entries =
        reply.find("multiIndexEntries").orElseGet(() -> reply.get("multiAreaEntries")).list();
    PriceUnit unit = PriceUnit.parse(reply.get("currency").text() + "/MWh");
    List<String> areas =
        entries.stream()
            .flatMap(entry -> entry.get("entryPerArea").fields().keySet().stream())
            .distinct()
            .toList();
    if (areas.isEmpty()) {
      return new PriceSeries("Nord Pool reply", List.of(), unit.currency(), Publication.EUROPE);
    }
    String area = hints.areaAmong(areas);
    List<PricePoint> points =
        entries.stream()
            .flatMap(
                entry ->
                    entry
                        .get("entryPerArea")
                        .find(area)
                        .map(
                            price ->
                                new PricePoint(
                                    entry.get("deliveryStart").time(null),
                                    entry.get("deliveryEnd").time(null),
                                    unit.perKwh(price.decimal())))
                        .stream())
            .toList();
    return new PriceSeries("Nord Pool reply, " + area, points, unit.currency(), Publication.EUROPE);
  }
}
