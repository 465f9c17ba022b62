package energy.lull.gateway.web.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.integration.price.PriceService;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.server.Fields;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The forms for the home as a whole. */
final class HomeForms {
  private static final String FIXED = "";

  private HomeForms() {}

  static List<Field> place(ConfigText config) {
    return List.of(
        new Field(config, "Time zone", "zone")
            .choice(
                ZoneId.getAvailableZoneIds().stream()
                    .filter(
                        id ->
                            id.matches("UTC|(?!Etc|SystemV|US|Canada|Brazil|Chile|Mexico)\\w+/.*"))
                    .sorted()
                    .flatMap(id -> Stream.of(id, id.replace('_', ' ')))
                    .toList()),
        new Field(config, "Latitude", "forecast", "latitude")
            .hint("48.21")
            .help("Optional. With a place, Lull asks Open-Meteo for the weather."),
        new Field(config, "Longitude", "forecast", "longitude").hint("16.37"));
  }

  static Form home(ConfigText config, Home home) {
    List<String> powered = EditNotes.poweredWithoutLull(home);
    List<Form.Group> groups =
        List.of(
            new Form.Group(
                "Switching",
                new Field(config, "Only watch", "watch_only")
                    .flag(false)
                    .help("Lull plans and counts, but switches nothing.")
                    .warning(
                        "yes",
                        powered.isEmpty()
                            ? ""
                            : "Saving this gives power to "
                                + String.join(", ", powered)
                                + ", as without Lull. A loaded machine starts, and a pump runs until you stop it."),
                new Field(config, "Move a job only to save", "min_saving").hint("2 ct")),
            new Form.Group("Place", place(config)),
            new Form.Group(
                "Connection",
                new Field(config, "Fuse", "fuse").unit(" A").hint("3 x 25 A"),
                new Field(config, "Solar panels", "solar")
                    .unit(" kWp")
                    .hint("8 kWp")
                    .help("Needs a grid meter.")),
            new Form.Group(
                "Other programs",
                new Field(config, "Send alerts to", "notify")
                    .hint("https://ntfy.sh/your-topic")
                    .help("A waiting offer, a deadline at risk, a dead device."),
                new Field(config, "MQTT broker", "mqtt", "broker").hint("192.168.1.10"),
                new Field(config, "Its user", "mqtt", "user"),
                new Field(config, "Its password", "mqtt", "password").secret(),
                new Field(config, "Show in Home Assistant", "home_assistant").flag(false)));
    return new Form(
        "Home",
        groups,
        List.of(),
        Form.Trial.NONE,
        posted -> {
          ObjectNode patch = Form.changes(groups, posted);
          return patch.has("forecast")
                  && posted.get("latitude").isEmpty()
                  && posted.get("longitude").isEmpty()
              ? patch.putNull("forecast")
              : patch;
        });
  }

  static Form tariff(ConfigText config) {
    return tariff("Tariff", config, List.of());
  }

  /** The tariff, with the place that the step before it asked for. */
  static Form firstTariff(ConfigText config, Fields earlier) {
    return tariff(
        "Your tariff",
        config,
        place(config).stream().map(field -> field.carrying(earlier.get(field.name()))).toList());
  }

  private static Form tariff(String title, ConfigText config, List<Field> carried) {
    BiFunction<String, String, Field> field =
        (label, key) -> new Field(config, label, "prices", key);

    List<Field> energy = new ArrayList<>(carried);
    energy.addAll(
        List.of(
            field
                .apply("Prices from", "source")
                .choice(sources(config.at("prices", "source").asText())),
            field
                .apply("Area", "area")
                .hint("AT, DE-LU, SE3")
                .help("Your bidding zone; for Octopus, the region's letter.")
                .when("source", sourcesWith("area")),
            field.apply("Token", "token").secret().when("source", sourcesWith("token"))));
    JsonNode price = config.at("prices", "price");
    boolean dayAndNight =
        price.size() == 2
            && price.path(0).size() == 1
            && price.path(1).size() == 2
            && price.path(1).has("hours");
    boolean simple =
        (!price.isContainerNode() || dayAndNight)
            && (price.isMissingNode() || config.at("prices", "source").isMissingNode());
    List<Field> fixed =
        !simple
            ? List.of(field.apply("Price", "price"))
            : List.of(
                field
                    .apply("Price", "price")
                    .showing(
                        dayAndNight ? price.path(0).path("price").asText() : price.asText(),
                        Json.object()::textNode)
                    .hint("28 ct/kWh")
                    .when("source", List.of(FIXED)),
                field
                    .apply("Cheaper price, if any", "cheap_price")
                    .showing(price.path(1).path("price").asText(), Json.object()::textNode)
                    .hint("18 ct/kWh")
                    .when("source", List.of(FIXED)),
                field
                    .apply("Cheaper hours", "cheap_hours")
                    .showing(price.path(1).path("hours").asText(), Json.object()::textNode)
                    .hint("22:00-06:00")
                    .when("source", List.of(FIXED)));
    energy.addAll(fixed);
    List<Form.Group> groups =
        List.of(
            new Form.Group("Energy", energy),
            new Form.Group(
                "On top, if your bill lists them",
                field.apply("Supplier's markup", "markup").hint("1.5 ct/kWh"),
                field.apply("Grid fee", "grid_fee").hint("6 ct/kWh"),
                field.apply("VAT", "vat").unit("%").hint("20%"),
                field.apply("Standing charge", "standing_charge").hint("12 EUR/month"),
                field.apply("Feeding in earns", "export").hint("8 ct/kWh, or market")));
    return new Form(
        title,
        groups,
        List.of(),
        Form.Trial.PRICES,
        posted ->
            simple
                ? joinPrices(Form.changes(groups, posted), posted)
                : Form.changes(groups, posted));
  }

  /**
   * Values and titles in turn. A source that the form cannot set up is there only if it is in use.
   */
  private static List<String> sources(String inUse) {
    Map<String, String> byTitle = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (PriceService service : PriceService.all()) {
      if (service.listing().isPresent()
          || Spelling.plain(service.name()).equals(Spelling.plain(inUse))) {
        byTitle.put(
            service.listing().map(PriceService.Listing::title).orElse(service.name()),
            service.name());
      }
    }
    List<String> choices = new ArrayList<>(List.of(FIXED, "A fixed price"));
    byTitle.forEach((title, name) -> choices.addAll(List.of(name, title)));
    return choices;
  }

  /**
   * A hidden field is cleared on saving, so the field stays visible for the sources that the form
   * does not know.
   */
  private static List<String> sourcesWith(String setting) {
    return PriceService.all().stream()
        .filter(
            service ->
                service.listing().map(listing -> listing.settings().contains(setting)).orElse(true))
        .map(PriceService::name)
        .toList();
  }

  /** The three fields of a fixed price are one key in the file. */
  private static ObjectNode joinPrices(ObjectNode patch, Fields posted) {
    ObjectNode prices =
        patch.withObjectProperty("prices").remove(List.of("cheap_price", "cheap_hours"));
    if (!posted.get("source").equals(FIXED)) {
      return patch;
    }
    if (posted.get("price").isEmpty()
        || posted.get("cheap_price").isEmpty() != posted.get("cheap_hours").isEmpty()) {
      throw new BadInput(
          "give the price, such as 28 ct/kWh; a cheaper price and its hours go together");
    }
    prices.set(
        "price",
        posted.get("cheap_price").isEmpty()
            ? prices.textNode(posted.get("price"))
            : Json.array()
                .add(Json.object().put("price", posted.get("price")))
                .add(
                    Json.object()
                        .put("price", posted.get("cheap_price"))
                        .put("hours", posted.get("cheap_hours"))));
    return patch;
  }
}
