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
import energy.lull.gateway.integration.feed.Reply;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.text.BadInput;
import io.javalin.http.Context;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A Tibber customer's own prices, with taxes. */
final class Tibber implements PriceService {
  private static final String QUERY =
      Json.object()
          .put(
              "query",
              "{viewer{homes{id currentSubscription{priceInfo(resolution: QUARTER_HOURLY){today{total currency startsAt} tomorrow{total currency startsAt}}}}}}")
          .toString();

  @Override
  public String name() {
    return "tibber";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("Tibber", Set.of("area", "token")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String token = settings.required("token", "your access token", Addresses::token).orElse("");
    Hints hints = Hints.NONE.inArea(settings.optional("area", id -> id).orElse(null));
    String url = Addresses.base(settings, "https://api.tibber.com") + "/v1-beta/gql";
    Feed.Fetch fetch =
        (now, web) -> {
          Reply reply = web.send(url, token, Map.of("Content-Type", "application/json"), QUERY);
          return News.of(
              parse(
                  Json.parse(
                      reply.status() == 400 && reply.body().contains("\"errors\"")
                          ? reply.body()
                          : reply.text()),
                  hints));
        };
    return Source.of(
            Feed.prices("Tibber", fetch, Feed.daily(Publication.EUROPE)).hiding(token), null)
        .retail();
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply.jsonWith("viewer", "priceInfo").map(json -> parse(json, hints));
  }

  private static PriceSeries parse(Json reply, Hints hints) {
    // Errors may come with HTTP 200.
    reply
        .find("errors")
        .flatMap(errors -> errors.list().stream().findFirst())
        .ifPresent(
            error -> {
              boolean token =
                  error.node().path("extensions").path("code").asText().equals("UNAUTHENTICATED");
              throw new BadInput(
                  "Tibber answers with an error: "
                      + (token
                          ? "it does not know this token"
                          : BadInput.quote(error.node().path("message").asText())));
            });
    Json info =
        home(reply, hints)
            .search("priceInfo")
            .orElseThrow(() -> new BadInput("this Tibber home has no subscription with prices"))
            .get("priceInfo");
    List<Json> entries =
        Stream.of("today", "tomorrow")
            .flatMap(day -> info.find(day).stream())
            .flatMap(day -> day.list().stream())
            .toList();
    Starts starts = new Starts();
    entries.forEach(
        entry ->
            starts.add(
                entry.get("startsAt").time(null),
                null,
                entry.find("total").map(total -> total.decimal().doubleValue()).orElse(null)));
    Currency currency =
        info.search("currency")
            .map(found -> PriceUnit.parse(found.get("currency").text() + "/kWh").currency())
            .orElse(null);
    return new PriceSeries(
        "Tibber reply",
        starts.prices(),
        currency,
        Publication.EUROPE,
        List.of(PriceFile.WITH_TAXES));
  }

  private static Json home(Json reply, Hints hints) {
    Map<String, Json> subscribed = new LinkedHashMap<>();
    reply.search("homes").stream()
        .flatMap(viewer -> viewer.get("homes").list().stream())
        .filter(home -> home.search("priceInfo").isPresent())
        .forEach(
            home ->
                subscribed.put(
                    home.find("id").map(Json::text).orElse("home " + (subscribed.size() + 1)),
                    home));
    return subscribed.size() <= 1
        ? reply
        : requireNonNull(subscribed.get(hints.areaAmong(subscribed.keySet())));
  }
}
