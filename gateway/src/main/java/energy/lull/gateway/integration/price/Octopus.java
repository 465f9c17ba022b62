package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.text.BadInput;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Octopus Energy's Agile unit rates, with VAT. */
final class Octopus implements PriceService {
  private static final PriceUnit PENCE = PriceUnit.parse("p/kWh");
  private static final int MAX_PAGES = 10;

  @Override
  public String name() {
    return "octopus";
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing("Octopus Agile (Britain)", Set.of("area")));
  }

  @Override
  public Source configure(Settings settings, Context context) {
    String region =
        settings
            .required(
                "area",
                "C",
                text ->
                    upperCase(text, "[A-HJ-NP]", "a region: the last letter of your tariff's code"))
            .orElse("");
    String product =
        settings
            .optional(
                "product",
                text ->
                    upperCase(text, "[A-Z][A-Z0-9-]{3,40}", "a product, such as AGILE-24-10-01"))
            .orElse("AGILE-24-10-01");
    String url =
        Addresses.base(settings, "https://api.octopus.energy")
            + "/v1/products/"
            + product
            + "/electricity-tariffs/E-1R-"
            + product
            + "-"
            + region
            + "/standard-unit-rates/?";
    return Source.of(
            Feed.prices(
                "Octopus",
                (now, web) -> News.of(fetch(url, now, web)),
                Feed.daily(Publication.AGILE)),
            PENCE.currency())
        .retail();
  }

  @Override
  public Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return reply
        .jsonWith("value_inc_vat", "results")
        .filter(json -> json.node().path("results").isArray())
        .map(
            page -> {
              PriceSeries series = series(rates(page));
              return page.find("next").isPresent()
                  ? series.noting("It is one page of several.")
                  : series;
            });
  }

  private static PriceSeries fetch(String url, Instant now, Downloader web) throws IOException {
    ZonedDateTime today = Publication.AGILE.startOfDay(now);
    String query =
        "period_from="
            + today.toInstant()
            + "&period_to="
            + today.plusDays(2).toInstant()
            + "&page_size=1500";
    List<PricePoint> points = new ArrayList<>();
    for (int page = 0; page < MAX_PAGES && query != null; page++) {
      Json reply = Json.parse(web.get(url + query).text());
      points.addAll(rates(reply));
      // Only the query of the next page is taken, so that a reply cannot send Lull to another host.
      query = reply.find("next").map(Octopus::queryOf).orElse(null);
    }
    return series(points);
  }

  private static @Nullable String queryOf(Json address) {
    try {
      return new URI(address.text()).getRawQuery();
    } catch (URISyntaxException e) {
      throw address.mustBe("an address");
    }
  }

  private static List<PricePoint> rates(Json page) {
    return page.get("results").list().stream()
        .filter(rate -> !rate.node().path("payment_method").asText().equals("NON_DIRECT_DEBIT"))
        .map(
            rate ->
                new PricePoint(
                    rate.get("valid_from").time(null),
                    rate.find("valid_to")
                        .orElseThrow(
                            () ->
                                new BadInput(
                                    "this Octopus tariff is a fixed one; type its rate as 'price'"))
                        .time(null),
                    PENCE.perKwh(rate.get("value_inc_vat").decimal())))
        .toList();
  }

  private static PriceSeries series(List<PricePoint> points) {
    return new PriceSeries(
        "Octopus reply",
        points,
        PENCE.currency(),
        Publication.AGILE,
        List.of(PriceFile.WITH_TAXES));
  }

  private static String upperCase(String text, String pattern, String what) {
    if (!text.toUpperCase(Locale.ROOT).matches(pattern)) {
      throw new IllegalArgumentException(BadInput.quote(text) + " is not " + what);
    }
    return text.toUpperCase(Locale.ROOT);
  }
}
