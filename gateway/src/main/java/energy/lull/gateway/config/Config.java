package energy.lull.gateway.config;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.device.Hardware;
import energy.lull.gateway.device.SensorBinding;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Identity;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.PriceOrigin;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A config file that has been read and validated.
 *
 * @param priceSource identifies the service and area that prices come from; empty if none
 * @param pushedPrices how to read prices that are sent to Lull; null if it takes none
 * @param namesCurrency whether the file itself says which currency its amounts are in
 * @param doubts warnings about settings that Lull could not follow as written
 */
public record Config(
    Home home,
    Tariff tariff,
    String priceSource,
    List<Feed> feeds,
    @Nullable Hints pushedPrices,
    Hardware hardware,
    Links links,
    Clock clock,
    boolean namesCurrency,
    List<Message> doubts) {
  /** Whether the time must be confirmed before Lull steers. */
  public enum Clock {
    /** Only on a board, which may have no clock battery. */
    AUTOMATIC,
    TRUSTED,
    CHECKED
  }

  public static final int MAX_BYTES = 256 << 10;

  /**
   * Reads a file.
   *
   * @throws BadInput with every mistake in it, one a line
   */
  public static Config read(Path file) {
    return parse(TextFile.read(file, MAX_BYTES), file);
  }

  /** Reads text as if it were the named file, beside which relative paths are looked for. */
  public static Config parse(String text, Path file) {
    return ConfigReader.read(text, file);
  }

  /** The same home, paying a price file's prices in place of its own energy price. */
  public Config on(PriceSeries prices) {
    Currency currency = prices.currency() == null ? home.currency() : prices.currency();
    if (namesCurrency && !currency.equals(home.currency())) {
      throw new BadInput(
          "the prices are in "
              + currency
              + " and the config is in "
              + home.currency()
              + "; Lull does not convert money");
    }
    return new Config(
        home.withCurrency(currency),
        tariff.onMarket(),
        "",
        List.of(),
        null,
        hardware,
        links,
        clock,
        namesCurrency,
        doubts);
  }

  public Config with(Home other) {
    return new Config(
        other,
        tariff,
        priceSource,
        feeds,
        pushedPrices,
        hardware,
        links,
        clock,
        namesCurrency,
        doubts);
  }

  public PriceOrigin priceOrigin() {
    return new PriceOrigin(priceSource, home.currency());
  }

  public List<Identity> identities() {
    return home.equipment().stream()
        .map(
            each -> {
              Wiring wiring = requireNonNull(wirings().get(each.name()));
              return Identity.of(each, wiring.is(Wiring.Trait.VIRTUAL) ? "" : wiring.address());
            })
        .toList();
  }

  /** The sensors that an appliance has beside its switch. */
  public List<Wiring> sensorsBeside(String appliance) {
    return sensors().stream()
        .filter(sensor -> sensor.source().equals(appliance))
        .map(SensorBinding::wiring)
        .filter(wiring -> !wiring.equals(wirings().get(appliance)))
        .toList();
  }

  /** Each appliance's device, by the appliance's name. */
  public Map<String, Wiring> wirings() {
    return hardware.switches();
  }

  public List<SensorBinding> sensors() {
    return hardware.sensors();
  }

  /** The appliances whose devices another config would leave alone. */
  public Set<String> steeredHereButNotIn(Config next) {
    Set<String> kept =
        next.wirings().values().stream()
            .filter(any -> !next.home.watchOnly())
            .map(Wiring::address)
            .collect(Collectors.toSet());
    return wirings().entrySet().stream()
        .filter(each -> !home.watchOnly() && !kept.contains(each.getValue().address()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /**
   * This config's name for an earlier one's appliance or sensor of the site, if that is still there
   * and connected as it was.
   */
  public Optional<String> unchangedFrom(String source, Config earlier) {
    return (earlier.home.named(source).isPresent()
            ? home.nameFor(source, earlier.home)
            : Optional.of(source))
        .filter(
            name ->
                home.watchOnly() == earlier.home.watchOnly()
                    && !addressesOf(name).isEmpty()
                    && addressesOf(name).equals(earlier.addressesOf(source)));
  }

  private List<String> addressesOf(String source) {
    return Stream.concat(
            Stream.ofNullable(wirings().get(source)),
            sensors().stream()
                .filter(sensor -> sensor.source().equals(source))
                .map(SensorBinding::wiring))
        .map(Wiring::address)
        .toList();
  }

  /** Whether a source's readings come from the virtual house. */
  public boolean isVirtual(String source) {
    Predicate<Wiring> virtual = wiring -> wiring.is(Wiring.Trait.VIRTUAL);
    // The made-up weather is for a home with nothing real in it.
    boolean madeUp =
        wirings().containsKey(source)
            ? virtual.test(wirings().get(source))
            : wirings().values().stream().allMatch(virtual)
                && sensors().stream().noneMatch(sensor -> sensor.source().equals(Site.GRID_METER));
    return madeUp && sensors().stream().noneMatch(sensor -> sensor.source().equals(source));
  }
}
