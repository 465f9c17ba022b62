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
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Fraunhofer ISE's Energy-Charts: day-ahead prices for Europe's bidding zones. */
final class EnergyCharts implements PriceService {
  @Override
  public String name() {
    return "energy-charts";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("Energy-Charts (Europe)", Set.of("area")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String area = settings.required("area", "DE-LU", BiddingZones::name).orElse("");
    String base = Addresses.base(settings, "https://api.energy-charts.info");
    Feed.Fetch fetch =
        (now, web) -> {
          LocalDate today = Publication.EUROPE.startOfDay(now).toLocalDate();
          Reply reply =
              web.get(
                  base + "/price?bzn=" + area + "&start=" + today + "&end=" + today.plusDays(1));
          boolean unpublished =
              reply.status() == 404 && reply.body().contains("no content available");
          return unpublished ? News.NONE : News.of(parse(Json.parse(reply.text())));
        };
    return Source.of(
        Feed.prices("Energy-Charts", fetch, Feed.daily(Publication.EUROPE)),
        PriceUnit.EUROS.currency());
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply.jsonWith("unix_seconds").map(EnergyCharts::parse);
  }

  private static PriceSeries parse(Json json) {
    List<Json> starts = json.get("unix_seconds").list();
    List<Json> prices = json.get("price").list();
    if (starts.size() != prices.size()) {
      throw json.get("price").mustBe("as long as unix_seconds");
    }
    PriceUnit unit =
        json.find("unit").map(Json::text).flatMap(PriceUnit::of).orElse(PriceUnit.EUROS);
    Starts series = new Starts();
    for (int i = 0; i < starts.size(); i++) {
      series.add(
          starts.get(i).time(ZoneOffset.UTC),
          null,
          prices.get(i).node().isNull() ? null : unit.perKwh(prices.get(i).decimal()));
    }
    return new PriceSeries(
        "Energy-Charts reply", series.prices(), unit.currency(), Publication.EUROPE);
  }
}
