package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.text.Message;
import io.javalin.http.Context;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** aWATTar's day-ahead prices for Austria and Germany. */
final class Awattar implements PriceService {
  @Override
  public String name() {
    return "awattar";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("aWATTar (Austria, Germany)", Set.of("area")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    Map<String, String> hosts =
        Map.of("AT", "https://api.awattar.at", "DE", "https://api.awattar.de");
    String base =
        Addresses.base(
            settings,
            settings
                .required(
                    "area", "AT", area -> Spelling.choose(area, hosts, Message.of("expected.area")))
                .orElse(""));
    Feed.Fetch fetch =
        (now, web) -> {
          // Without an end the reply is 24 hours long, which is not a day when the clocks change.
          ZonedDateTime today = Publication.EUROPE.startOfDay(now);
          return News.of(
              parse(
                  Json.parse(
                      web.get(
                              base
                                  + "/v1/marketdata?start="
                                  + today.toInstant().toEpochMilli()
                                  + "&end="
                                  + today.plusDays(2).toInstant().toEpochMilli())
                          .text())));
        };
    return Source.of(
        Feed.prices("aWATTar", fetch, Feed.daily(Publication.EUROPE)), PriceUnit.EUROS.currency());
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply
        .jsonWith("marketprice")
        .or(
            () ->
                reply
                    .jsonWith("object")
                    .filter(
                        json ->
                            json.node().path("data").isArray()
                                && json.node().path("data").isEmpty()))
        .map(Awattar::parse);
  }

  private static PriceSeries parse(Json reply) {
    List<PricePoint> points = new ArrayList<>();
    for (Json entry : reply.get("data").list()) {
      if (!entry.node().path("marketprice").isNull()) {
        points.add(
            new PricePoint(
                entry.get("start_timestamp").time(ZoneOffset.UTC),
                entry.get("end_timestamp").time(ZoneOffset.UTC),
                PriceUnit.parse(entry.get("unit").text())
                    .perKwh(entry.get("marketprice").decimal())));
      }
    }
    return new PriceSeries("aWATTar reply", points, PriceUnit.EUROS.currency(), Publication.EUROPE);
  }
}
