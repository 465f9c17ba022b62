package energy.lull.gateway.config;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.price.OpenAdrPrices;
import energy.lull.gateway.integration.price.PriceService;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads where prices come from: the {@code source} in the block {@code prices}, and its {@code
 * fallback}.
 */
final class SourceReader {
  /** The settings that choose which prices come. */
  private static final List<String> IDENTIFYING =
      List.of("source", "area", "entity", "file", "url", "topic", "product");

  private final Map<String, PriceService> services =
      PriceService.all().stream().collect(Collectors.toMap(PriceService::name, service -> service));
  private final Section top;
  private final String identity;
  private final MoneyReader money;
  private final ZoneId zone;
  private final Path configFile;
  private final boolean exists;
  private final boolean fromOpenAdr;
  private final PriceService.Source main;
  private final List<Feed> feeds = new ArrayList<>();
  private boolean understood = true;

  SourceReader(Section top, Section prices, MoneyReader money, ZoneId zone, Path configFile) {
    this.top = top;
    this.money = money;
    this.zone = zone;
    this.configFile = configFile;
    exists = prices.has("source");
    // A URL's query may hold a token, which is neither stored nor part of what it serves.
    identity =
        exists
            ? ConfigFile.versionOf(
                IDENTIFYING.stream()
                    .map(
                        key ->
                            Spelling.plain(prices.only(key).written())
                                .replaceAll("(?i)(token|key)=[^&\"]*", ""))
                    .collect(Collectors.joining()))
            : "";
    fromOpenAdr =
        exists
            && prices
                .only("source")
                .optional("source", Spelling::plain)
                .filter(OpenAdrPrices.NAME::equals)
                .isPresent();
    main = exists ? source(prices) : PriceService.Source.NONE;
    feeds.addAll(main.feeds());
    if (exists && prices.has("fallback")) {
      Section block = prices.section("fallback");
      PriceService.Source fallback = source(block);
      block.finish(understood);
      if (understood && ((main.feeds().isEmpty() && !fromOpenAdr) || fallback.feeds().isEmpty())) {
        prices.mistake("fallback", Message.of("config.pushed_fallback"));
      } else if (understood && fallback.withVat() != main.withVat()) {
        prices.mistake("fallback", Message.of("config.fallback_vat_differs"));
      }
      fallback.feeds().forEach(feed -> feeds.add(feed.as(Feed.Role.FALLBACK)));
    }
  }

  String identity() {
    return identity;
  }

  boolean exists() {
    return exists;
  }

  /** Whether it is known which further keys are right, since that depends on the source. */
  boolean isUnderstood() {
    return understood;
  }

  boolean isOpenAdr() {
    return fromOpenAdr;
  }

  boolean includesVat() {
    return main.withVat();
  }

  List<Feed> feeds() {
    return feeds;
  }

  @Nullable Hints pushed() {
    return main.pushed();
  }

  private PriceService.Source source(Section section) {
    Optional<PriceService> service =
        section.required(
            "source",
            "awattar",
            name -> Spelling.choose(name, services, Message.of("expected.price_source")));
    understood &= service.isPresent();
    service
        .filter(found -> found.name().equals("mqtt"))
        .ifPresent(any -> section.fallBackOn(top.section("mqtt")));
    PriceService.Source source =
        service
            .map(
                found ->
                    found.configure(
                        section, new PriceService.Context(zone, money.known(), configFile)))
            .orElse(PriceService.Source.NONE);
    try {
      Optional.ofNullable(source.currency()).ifPresent(money::follow);
    } catch (IllegalArgumentException e) {
      section.mistake(
          "source", Message.of("config.bad_value", Arg.text("source"), BadValue.messageOf(e)));
    }
    return source;
  }
}
