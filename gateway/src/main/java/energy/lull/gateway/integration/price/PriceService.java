package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.model.tariff.PriceSeries;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A source of prices. To add one, implement this and list it in {@link #all}. */
public interface PriceService {
  /** Every source that Lull speaks, in the order in which they are shown a file. */
  static List<PriceService> all() {
    return List.of(
        new Entsoe(),
        new NordPool(),
        new Awattar(),
        new Tibber(),
        new Octopus(),
        new EnergiDataService(),
        new EnergyCharts(),
        new ComEd(),
        new HomeAssistant(),
        new WatchedFile(),
        new JsonUrl(),
        new MqttPrices(),
        new Pushed(),
        new OpenAdrPrices());
  }

  /** The word that selects it in the config file. */
  String name();

  /** How the set-up page offers it; nothing if it takes settings that the page does not know. */
  default Optional<Listing> listing() {
    return Optional.empty();
  }

  /** Reads its settings, and says what to fetch and when. */
  Source configure(Settings settings, Context context);

  /**
   * The prices in a recorded reply, or nothing if it is not one of this service's. An error reply
   * throws {@link BadInput}.
   */
  default Optional<PriceSeries> recognise(Recording reply, Hints hints) {
    return Optional.empty();
  }

  /** Its line in a list of choices, and which of {@code area} and {@code token} it takes. */
  record Listing(String title, Set<String> settings) {}

  /**
   * What the rest of the config says.
   *
   * @param currency null unless it names one
   */
  record Context(ZoneId zone, @Nullable Currency currency, Path configFile) {}

  /**
   * A configured source.
   *
   * @param currency null if only its replies tell
   * @param withVat whether its prices are retail ones
   * @param pushed how to read what is sent to Lull, or null if it takes nothing
   */
  record Source(
      List<Feed> feeds, @Nullable Currency currency, boolean withVat, @Nullable Hints pushed) {
    public static final Source NONE = new Source(List.of(), null, false, null);

    static Source of(Feed feed, @Nullable Currency currency) {
      return new Source(List.of(feed), currency, false, null);
    }

    Source retail() {
      return new Source(feeds, currency, true, pushed);
    }
  }
}
