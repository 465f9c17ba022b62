package energy.lull.gateway.config;

import energy.lull.drivers.Settings;
import energy.lull.gateway.integration.aggregator.Membership;
import energy.lull.gateway.integration.homeassistant.Bridge;
import energy.lull.gateway.integration.notify.Webhook;
import energy.lull.gateway.integration.openadr.Enrolment;
import energy.lull.gateway.integration.openadr.Ven;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.util.Currency;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings of the connections to other programs, and of notifications. */
public record Links(
    WebSettings web,
    @Nullable Bridge homeAssistant,
    @Nullable Webhook webhook,
    @Nullable Membership aggregator,
    @Nullable Ven openAdr) {
  static Links read(Section top, Path configFile, Currency currency, boolean pricesFromOpenAdr) {
    Optional<Enrolment> enrolment = block(top, "openadr", Enrolment::read);
    Optional<Membership> aggregator = block(top, "aggregator", Membership::new);
    if (pricesFromOpenAdr && enrolment.isEmpty()) {
      top.mistake("prices", Message.of("config.openadr_block_missing"));
    }
    if (!top.has("meter") && enrolment.filter(Enrolment::reports).isPresent()) {
      top.mistake("openadr", Message.of("config.reports_need_meter"));
    }
    if (!top.has("meter") && aggregator.filter(Membership::takesLimits).isPresent()) {
      top.mistake("aggregator", Message.of("config.rebates_need_meter"));
    }
    return new Links(
        WebSettings.read(top.section("web"), configFile),
        homeAssistant(top),
        webhook(top),
        aggregator.orElse(null),
        enrolment
            .map(found -> new Ven(new Ven.Site(found, currency, pricesFromOpenAdr)))
            .orElse(null));
  }

  private static <T> Optional<T> block(Section top, String key, Function<Settings, T> reader) {
    if (!top.has(key)) {
      return Optional.empty();
    }
    Section section = top.section(key);
    T read = reader.apply(section);
    section.finish();
    return Optional.of(read);
  }

  private static @Nullable Bridge homeAssistant(Section top) {
    boolean block = top.holdsBlock("home_assistant");
    if (!block && !top.flag("home_assistant")) {
      return null;
    }
    Section section = block ? top.section("home_assistant") : top.nothingAt("home_assistant");
    section.fallBackOn(top.section("mqtt"));
    Bridge bridge = Bridge.read(section);
    section.finish();
    return bridge;
  }

  private static @Nullable Webhook webhook(Section top) {
    return top.blocks("notify", "url", Webhook::read).stream().findFirst().orElse(null);
  }
}
