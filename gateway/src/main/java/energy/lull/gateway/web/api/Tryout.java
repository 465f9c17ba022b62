package energy.lull.gateway.web.api;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.device.DeviceProbe;
import energy.lull.gateway.device.SensorBinding;
import energy.lull.gateway.device.Trial;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.feed.PriceIntake;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Gateway;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries a config that has not been saved: one of its devices, or its prices. */
public record Tryout(Gateway gateway, Config draft) {
  /** What a device did, line by line. */
  public record Outcome(boolean works, List<String> lines) {}

  public Outcome device(String name) throws InterruptedException {
    Optional<Equipment> equipment =
        draft.home().equipment().stream()
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findFirst();
    Wiring wiring =
        equipment
            .map(each -> draft.wirings().get(each.name()))
            .or(
                () ->
                    draft.sensors().stream()
                        .filter(sensor -> sensor.source().equals(name))
                        .map(SensorBinding::wiring)
                        .findFirst())
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Kind.UNKNOWN,
                        Message.of("refusal.unknown_device", Arg.quoted(name))));
    if (!wiring.is(Wiring.Trait.VIRTUAL)) {
      refuseInDemo();
      if (gateway
          .running()
          .map(Gateway.Running::config)
          .filter(
              config ->
                  !config.home().watchOnly()
                      && config.wirings().values().stream()
                          .anyMatch(own -> own.address().equals(wiring.address())))
          .isPresent()) {
        throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.device_in_use"));
      }
    }
    if (equipment.isEmpty()) {
      DeviceProbe probe = DeviceProbe.at(name, wiring, null, Duration.ofSeconds(12));
      return new Outcome(probe.isWell(), probe.lines());
    }
    List<String> lines = new ArrayList<>();
    try {
      return new Outcome(
          new Trial(
                  equipment.get(),
                  wiring,
                  draft.sensorsBeside(equipment.get().name()),
                  "use 'lull devices test --force'",
                  lines::add)
              .run(false),
          lines);
    } catch (BadInput e) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.verbatim(e.getMessage()));
    }
  }

  /** The prices of a day that are out, with the tariff on top. */
  public List<Price> prices(Instant now) {
    ZonedDateTime today =
        LocalDate.ofInstant(now, draft.home().zone()).atStartOfDay(draft.home().zone());
    Map<Instant, Double> market = new HashMap<>();
    draft.feeds().stream()
        .filter(feed -> feed.role() == Feed.Role.PRICES)
        .findFirst()
        .ifPresent(
            feed -> {
              refuseInDemo();
              MarketPrice.byQuarter(fetch(feed, now), false)
                  .forEach(price -> market.put(price.quarter(), price.perKwh()));
            });
    return Stream.iterate(today.toInstant(), today.plusDays(1).toInstant()::isAfter, Quarters::next)
        .map(quarter -> draft.tariff().termsAt(quarter, today.getZone()))
        .filter(terms -> !terms.followsMarket() || market.containsKey(terms.quarter()))
        .map(terms -> new Price(terms, market.getOrDefault(terms.quarter(), 0.0), false, 0))
        .toList();
  }

  private List<PricePoint> fetch(Feed feed, Instant now) {
    try {
      return News.pricesIn(feed.fetch().at(now, Downloader.at(now)))
          .map(series -> PriceIntake.near(series, draft.home().currency(), now))
          .orElse(List.of());
    } catch (IOException | RuntimeException e) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE, Message.of("format.about", feed.name(), feed.faultOf(e)));
    } finally {
      feed.fetch().close();
    }
  }

  private void refuseInDemo() {
    if (gateway.isDemo()) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.demo_no_devices"));
    }
  }
}
