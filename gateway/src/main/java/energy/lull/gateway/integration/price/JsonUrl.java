package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Starts;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Any address that gives a list of prices in JSON, and Lull's own such list. */
final class JsonUrl implements PriceService {
  private static final Paths OWN = new Paths(List.of(""), "start", "end", "pricePerKwh");

  /** Where the lists are in a reply, and the fields in their entries. */
  private record Paths(List<String> lists, String start, @Nullable String end, String price) {
    List<PricePoint> read(Json reply, PriceUnit unit, @Nullable ZoneId zone) {
      List<Json> found = lists.stream().flatMap(path -> reply.at(path).stream()).toList();
      if (found.isEmpty()) {
        throw new BadInput(
            "the reply has nothing at " + BadInput.quote(lists.get(0)) + "; check 'list'");
      }
      Starts starts = new Starts();
      for (Json entry : found.stream().flatMap(list -> list.list().stream()).toList()) {
        ZonedDateTime time =
            entry
                .at(start)
                .orElseThrow(() -> entry.lacks(start))
                .time(zone)
                .atZone(Objects.requireNonNullElse(zone, ZoneOffset.UTC));
        starts.add(
            starts.free(time),
            end == null ? null : entry.at(end).map(value -> value.time(zone)).orElse(null),
            entry.at(price).map(value -> unit.perKwh(value.decimal())).orElse(null));
      }
      List<PricePoint> points = starts.prices();
      if (points.isEmpty() && found.stream().anyMatch(list -> !list.node().isEmpty())) {
        throw new BadInput("no entry has a number at " + BadInput.quote(price));
      }
      return points;
    }
  }

  @Override
  public String name() {
    return "json";
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String url =
        settings
            .required(
                "url",
                "https://host/prices",
                text -> {
                  Addresses.whole(on(text, LocalDate.EPOCH));
                  return text;
                })
            .orElse("");
    String token = settings.optional("token", Addresses::token).orElse("");
    Paths paths =
        new Paths(
            settings.optional("list", text -> List.of(text.split(" ?, ?", -1))).orElse(OWN.lists()),
            settings.required("start_field", "from", path -> path).orElse(""),
            settings.optional("end_field", path -> path).orElse(null),
            settings.required("price_field", "value", path -> path).orElse(""));
    PriceUnit unit = settings.required("unit", "EUR/MWh", PriceUnit::parse).orElse(PriceUnit.EUROS);
    ZoneId zone = settings.optional("zone", ClockWords::zone).orElse(context.zone());
    Feed.Fetch fetch =
        (now, web) ->
            News.of(
                new PriceSeries(
                    "JSON",
                    paths.read(
                        Json.parse(web.get(on(url, LocalDate.ofInstant(now, zone)), token).text()),
                        unit,
                        zone),
                    unit.currency(),
                    null));
    return Source.of(
        Feed.prices("the price address", fetch, Feed.every(Duration.ofMinutes(30))).hiding(token),
        unit.currency());
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply
        .jsonWith(OWN.price())
        .map(
            json ->
                new PriceSeries(
                    "Lull's own list",
                    OWN.read(json, new PriceUnit(0, null), hints.zone()),
                    null,
                    null));
  }

  private static String on(String url, LocalDate today) {
    return url.replace("{today}", today.toString())
        .replace("{tomorrow}", today.plusDays(1).toString());
  }
}
