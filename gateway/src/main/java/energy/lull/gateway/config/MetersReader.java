package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the grid meter, the solar meters, and the terms on which the home feeds in. */
final class MetersReader {
  private static final int MAX_SOLAR_METERS = 8;

  /** Whether there is a grid meter, and whether that is a real one. */
  final boolean metered;

  final boolean real;
  final Generation generation;

  private final DeviceReader devices;
  private final List<String> solarMeters = new ArrayList<>();
  private final List<Generation.Limiter> limiters = new ArrayList<>();

  MetersReader(Section top, DeviceReader devices) {
    this.devices = devices;
    Optional<Inverters.Inverter> withMeter =
        devices.inverters.all.stream()
            .filter(each -> each.gives(InverterPart.GRID) && !top.has("meter"))
            .findFirst();
    withMeter.ifPresent(inverter -> devices.partOf(inverter, InverterPart.GRID, Site.GRID_METER));
    devices.siteSensorOrVirtual(
        top,
        "meter",
        Site.GRID_METER,
        "{preset: homewizard p1, host: 192.168.1.30}",
        Quantity.POWER,
        Quantity.POWER_L3);
    real = top.holdsBlock("meter") || withMeter.isPresent();
    metered = real || top.has("meter") || devices.inverters.virtual;
    readSolarMeters(top);
    check(top);
    Generation read =
        new Generation(
            solarMeters.isEmpty() ? Generation.PLAIN.solarMeters() : solarMeters,
            top.optional("feed_in_limit", MetersReader::limit).orElse(null),
            top.flag("curtail"),
            limiters);
    generation = real ? read : read.virtual();
    if ((read.curtails() || read.feedInLimit() != null) && !metered) {
      top.mistake(
          read.curtails() ? "curtail" : "feed_in_limit",
          Message.of("config.needs_meter", read.curtails() ? "curtail" : "feed_in_limit"));
    } else if (read.curtails() && real && limiters.isEmpty() && top.hasNoMistakes()) {
      top.mistake("curtail", Message.of("config.curtail_needs_limiter"));
    }
  }

  private void readSolarMeters(Section top) {
    for (Inverters.Inverter inverter : devices.inverters.all) {
      if (inverter.gives(InverterPart.SOLAR)) {
        devices.partOf(inverter, InverterPart.SOLAR, nextName());
        add(inverter.battery);
      }
    }
    List<Section> blocks =
        top.isList("solar_meter")
            ? top.sections("solar_meter")
            : top.has("solar_meter") ? List.of(top.section("solar_meter")) : List.of();
    for (Section block : blocks.subList(0, Math.min(blocks.size(), MAX_SOLAR_METERS))) {
      devices.siteSensor(top, "solar_meter", block, nextName(), Quantity.POWER, Quantity.POWER_L3);
      add(null);
    }
    if (blocks.size() > MAX_SOLAR_METERS) {
      top.mistake(
          "solar_meter",
          Message.of(
              "config.list_too_long", Arg.text("solar_meter"), Arg.number(MAX_SOLAR_METERS)));
    }
  }

  private String nextName() {
    return Site.SOLAR_METER + (solarMeters.isEmpty() ? "" : " " + (solarMeters.size() + 1));
  }

  private void add(@Nullable String battery) {
    String source = nextName();
    solarMeters.add(source);
    devices
        .hardware()
        .sensorOf(source)
        .filter(
            wiring ->
                wiring.is(Wiring.Trait.LIMITS_FEED_IN) || wiring.is(Wiring.Trait.LIMITS_OUTPUT))
        .ifPresent(
            wiring ->
                limiters.add(
                    new Generation.Limiter(
                        source,
                        wiring.is(Wiring.Trait.LIMITS_OUTPUT),
                        devices.isControlled(source),
                        battery)));
  }

  private void check(Section top) {
    if (!devices.inverters.all.isEmpty() && !real) {
      if (top.hasNoMistakes() && !solarMeters.isEmpty()) {
        top.mistake(Inverters.KEY, Message.of("config.inverter_needs_meter"));
      }
    } else if (top.has("solar") && !metered) {
      top.mistake("solar", Message.of("config.solar_needs_meter"));
    } else if (top.has("solar_meter")
        ? !(real && top.has("solar"))
        : real && top.has("solar") && solarMeters.isEmpty()) {
      top.mistake(
          top.has("solar") ? "solar" : "solar_meter", Message.of("config.solar_needs_solar_meter"));
    }
  }

  private static Power limit(String text) {
    return text.matches("(?i)0+([.,]0+)? ?(k?w)?") ? Power.ZERO : Quantities.power(text);
  }
}
