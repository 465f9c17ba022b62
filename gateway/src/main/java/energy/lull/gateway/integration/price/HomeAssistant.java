package energy.lull.gateway.integration.price;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Starts;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.text.BadInput;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Home Assistant's Nord Pool sensor, in whatever message it comes, and the reply of the built-in
 * integration's action.
 */
final class HomeAssistant implements PriceService {
  private static final String TODAY = "raw_today";

  @Override
  public String name() {
    return "home-assistant";
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String base =
        settings.required("url", "http://homeassistant.local:8123", Addresses::base).orElse("");
    String token =
        settings.required("token", "a long-lived access token", Addresses::token).orElse("");
    String entity = settings.required("entity", "sensor.nordpool", name -> name).orElse("");
    Feed.Fetch fetch =
        (now, web) ->
            News.of(
                sensor(
                        Json.parse(
                            web.get(base + "/api/states/" + Addresses.encode(entity), token)
                                .text()))
                    .orElseThrow(
                        () ->
                            new BadInput(
                                entity
                                    + " has no attribute raw_today; it is unavailable, or not the Nord Pool sensor")));
    return Source.of(
        Feed.prices("Home Assistant", fetch, Feed.every(Duration.ofMinutes(10))).hiding(token),
        null);
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply
        .jsonWith(TODAY)
        .flatMap(HomeAssistant::sensor)
        .or(() -> reply.jsonWith("price").flatMap(json -> action(json, hints)));
  }

  private static Optional<PriceSeries> sensor(Json message) {
    Json newest = message.search("new_state").map(event -> event.get("new_state")).orElse(message);
    return newest
        .search(TODAY)
        .map(
            attributes -> {
              PriceUnit unit = unit(attributes);
              List<Json> entries =
                  Stream.of(TODAY, "raw_tomorrow")
                      .flatMap(day -> attributes.find(day).stream())
                      .flatMap(day -> day.list().stream())
                      .toList();
              return new PriceSeries(
                  "Home Assistant's Nord Pool sensor",
                  points(entries, "value", unit),
                  unit.currency(),
                  Publication.EUROPE,
                  List.of("The sensor's values may already include VAT and surcharges."));
            });
  }

  /** Old versions tell of cents only in the unit of measurement. */
  private static PriceUnit unit(Json attributes) {
    String energy = attributes.find("unit").map(Json::text).orElse("kWh").toLowerCase(Locale.ROOT);
    Optional<PriceUnit> shown =
        attributes.find("unit_of_measurement").map(Json::text).flatMap(PriceUnit::of);
    int places =
        (energy.equals("mwh") ? 3 : energy.equals("wh") ? -3 : 0)
            + (attributes.node().path("price_in_cents").asBoolean() ? 2 : 0);
    Currency currency =
        attributes
            .find("currency")
            .flatMap(code -> PriceUnit.of(code.text() + "/kWh"))
            .or(() -> shown)
            .map(PriceUnit::currency)
            .orElse(null);
    return new PriceUnit(Math.max(places, shown.map(PriceUnit::places).orElse(places)), currency);
  }

  private static Optional<PriceSeries> action(Json message, Hints hints) {
    Json reply =
        message
            .search("service_response")
            .map(call -> call.get("service_response"))
            .orElse(message);
    Map<String, Json> areas = reply.node().isObject() ? reply.fields() : Map.of();
    if (areas.isEmpty()
        || !areas.entrySet().stream()
            .allMatch(
                area ->
                    area.getKey().matches("[A-Z][A-Z0-9]{1,3}")
                        && area.getValue().node().isArray())) {
      return Optional.empty();
    }
    String area = hints.areaAmong(areas.keySet());
    PriceUnit unit = Objects.requireNonNullElse(hints.unit(), new PriceUnit(3, null));
    return Optional.of(
        new PriceSeries(
            "Home Assistant's Nord Pool action, " + area,
            points(requireNonNull(areas.get(area)).list(), "price", unit),
            unit.currency(),
            Publication.EUROPE));
  }

  private static List<PricePoint> points(List<Json> entries, String field, PriceUnit unit) {
    Starts starts = new Starts();
    entries.forEach(
        entry ->
            starts.add(
                entry.get("start").time(null),
                entry.find("end").map(end -> end.time(null)).orElse(null),
                entry.find(field).map(price -> unit.perKwh(price.decimal())).orElse(null)));
    return starts.prices();
  }
}
