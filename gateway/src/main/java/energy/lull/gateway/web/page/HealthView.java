package energy.lull.gateway.web.page;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.device.DeviceProbe;
import energy.lull.gateway.device.InverterCautions;
import energy.lull.gateway.device.SensorBinding;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Language;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Each device, sensor and service, and what to do about it. */
public record HealthView(
    Snapshot snapshot,
    Config config,
    Instant now,
    Language language,
    List<Message> warnings,
    boolean simulated) {
  /** One thing's state; {@code advice} is empty if there is nothing to do or know. */
  public record Line(String name, boolean well, String state, String detail, String advice) {}

  public List<Line> devices() {
    List<Line> lines = new ArrayList<>();
    for (Equipment equipment : snapshot.home().equipment()) {
      Snapshot.DeviceStatus device =
          snapshot.devices().stream()
              .filter(each -> each.appliance().equals(equipment.name()))
              .findFirst()
              .orElseThrow();
      Wiring wiring = requireNonNull(config.wirings().get(equipment.name()));
      String state =
          device.fault() != null
              ? "fault"
              : device.output() == null
                  ? (snapshot.home().watchOnly() ? "not read" : "not heard yet")
                  : DeviceProbe.state(equipment, wiring, device.output());
      lines.add(
          new Line(
              equipment.name(),
              device.fault() == null,
              state,
              wiring.address(),
              device.fault() == null
                  ? DeviceProbe.caution(wiring, equipment).orElse("")
                  : "Check its power, its network, and its address under Preferences. Lull keeps trying, and found: "
                      + language.say(device.fault())
                      + "."));
    }
    return lines;
  }

  public List<Line> sensors() {
    Stream<String> configured = config.sensors().stream().map(SensorBinding::source);
    return Stream.concat(snapshot.readings().stream().map(Reading::source), configured)
        .distinct()
        .map(this::sensor)
        .toList();
  }

  private Line sensor(String source) {
    List<Reading> fresh =
        snapshot.readings().stream()
            .filter(reading -> reading.source().equals(source) && reading.isFresh(now))
            .toList();
    if (fresh.isEmpty()) {
      boolean maySleep = config.home().site().generation().solarMeters().contains(source);
      return new Line(
          source,
          false,
          "silent",
          "",
          maySleep
              ? "It counts as 0 W, since an inverter may sleep at night. By day, check its power and its network."
              : "Check its power and its network.");
    }
    String values =
        fresh.stream()
            .filter(reading -> !reading.quantity().unit().equals("kWh"))
            .map(reading -> DeviceProbe.words(reading.quantity(), reading.value()))
            .collect(Collectors.joining(", "));
    Snapshot.MeterTrust trust =
        source.equals(Site.GRID_METER)
            ? snapshot.meterTrust()
            : new Snapshot.MeterTrust(null, false);
    if (trust.doubted()) {
      return new Line(
          source,
          false,
          "not believed",
          values,
          "It disagrees with the loads; see the warning above.");
    }
    return new Line(
        source,
        true,
        simulated || config.isVirtual(source) ? "simulated" : "reporting",
        values,
        trust.delay() == null
            ? InverterCautions.of(source, config.home(), config.hardware()).orElse("")
            : "It shows a change within " + trust.delay().toSeconds() + " s.");
  }

  public List<Line> services() {
    Formats formats = snapshot.home().formats();
    List<Line> lines = new ArrayList<>();
    for (FeedStatus feed : snapshot.feeds()) {
      lines.add(
          new Line(
              feed.name(),
              feed.fault() == null,
              feed.fault() == null ? "answering" : "fault",
              feed.answeredAt() == null
                  ? ""
                  : "last answer " + formats.dayAndTime(feed.answeredAt()),
              feed.fault() == null
                  ? ""
                  : feed.fault()
                      + ". Lull keeps asking; if it lasts, check the internet connection and the settings."));
    }
    Optional<Price> unknown =
        snapshot.prices().stream()
            .filter(price -> price.estimated() && price.end().isAfter(now))
            .findFirst();
    boolean missing = unknown.filter(price -> !price.start().isAfter(now)).isPresent();
    lines.add(
        new Line(
            "Prices",
            !missing,
            missing ? "estimated" : "known",
            missing
                ? ""
                : unknown
                    .map(price -> "until " + formats.dayAndTime(price.start()))
                    .orElse("for the whole plan"),
            missing
                ? "Deadlines are still met. Check the source of prices under Preferences."
                : ""));
    Optional<String> clock =
        warnings.stream()
            .filter(warning -> warning.key().startsWith("clock."))
            .map(language::say)
            .findFirst();
    lines.add(
        new Line(
            "Clock",
            clock.isEmpty(),
            clock.isEmpty() ? "trusted" : "in doubt",
            formats.day(now) + ", " + formats.time(now) + " in " + formats.zone(),
            clock.orElse("")));
    return lines;
  }
}
