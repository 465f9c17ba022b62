package energy.lull.gateway.config;

import energy.lull.drivers.Driver;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.device.Hardware;
import energy.lull.gateway.device.SensorBinding;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads devices: a driver's name, or a block for a driver, on top of a preset if it names one. */
final class DeviceReader {
  private static final List<String> BROKER_KEYS =
      List.of("broker", "user", "password", "ca_file", "timeout");

  // A fuse cannot wait long, and a start must be seen within seconds; a temperature is slow.
  private static final Duration METER_POLL = Duration.ofSeconds(1);
  private static final Duration POWER_POLL = Duration.ofSeconds(2);
  private static final Duration USUAL_POLL = Duration.ofSeconds(10);
  private static final Duration METER_EXPIRY = Duration.ofSeconds(30);
  private static final Duration USUAL_EXPIRY = Duration.ofMinutes(10);

  private final Map<String, Driver> drivers =
      Driver.all().stream().collect(Collectors.toMap(Driver::name, driver -> driver));
  private final PresetChain presets;
  final Inverters inverters;
  private final Section broker;

  /** The appliances and solar meters whose inverters their owner lets Lull steer. */
  private final Set<String> controlled = new HashSet<>();

  private final Map<String, Wiring> wirings = new LinkedHashMap<>();
  private final Map<String, String> claimed = new HashMap<>();
  private final Map<Wiring, String> blocks = new HashMap<>();
  private final List<SensorBinding> sensors = new ArrayList<>();

  DeviceReader(Section top) {
    presets = new PresetChain(top);
    inverters = new Inverters(top, presets);
    broker = top.section("mqtt");
    BROKER_KEYS.forEach(broker::has);
  }

  Map<String, Wiring> wirings() {
    return Map.copyOf(wirings);
  }

  Hardware hardware() {
    return new Hardware(wirings(), List.copyOf(sensors), Map.copyOf(blocks));
  }

  boolean measures(String source, Quantity quantity) {
    return sensors.stream()
        .anyMatch(
            each -> each.source().equals(source) && each.wiring().quantities().contains(quantity));
  }

  /** An appliance's {@code device}, and with it the {@code sensor} blocks beside it. */
  Optional<Wiring> switchOf(Section appliance, boolean isBattery) {
    String name = appliance.name();
    Optional<Wiring> wiring =
        isBattery && inverters.isMeantBy(appliance)
            ? onAnInverter(appliance)
            : appliance.holdsBlock("device")
                ? block(
                    name,
                    appliance.section("device"),
                    appliance,
                    isBattery ? InverterPart.BATTERY : null)
                : appliance
                    .required("device", "virtual", this::driver)
                    .map(driver -> bare(driver, appliance.nothingAt("device")));
    wiring.ifPresent(
        found -> {
          if (!found.is(Wiring.Trait.SWITCH) && !isBattery && appliance.hasNoMistakes()) {
            appliance.mistake("device", Message.of("config.device_switches_nothing"));
          }
          claim(name, found, appliance, "device");
          wirings.put(name, found);
        });
    appliance
        .sections("sensor")
        .forEach(block -> sensor(name, block, isBattery ? InverterPart.BATTERY : null));
    return wiring;
  }

  boolean isControlled(String source) {
    return controlled.contains(source);
  }

  /** A sensor that belongs to no appliance. It must measure one of these. */
  void siteSensor(Section top, String key, String source, Quantity... needed) {
    if (top.has(key)) {
      siteSensor(top, key, top.section(key), source, needed);
    }
  }

  /** The same for one of a key's blocks. */
  void siteSensor(Section top, String key, Section block, String source, Quantity... needed) {
    InverterPart part =
        key.equals("meter")
            ? InverterPart.GRID
            : key.equals("solar_meter") ? InverterPart.SOLAR : null;
    if (sensor(source, block, part)
        && Stream.of(needed).noneMatch(each -> measures(source, each))
        && top.hasNoMistakes()) {
      top.mistake(key, Message.of("config.wrong_quantity", key, needed[0].key()));
    }
  }

  /** The same, where the word {@code virtual} may stand for the block. */
  void siteSensorOrVirtual(
      Section top, String key, String source, String example, Quantity... needed) {
    if (top.holdsBlock(key)) {
      siteSensor(top, key, source, needed);
    } else {
      top.optional(key, text -> onlyVirtual(text, example));
    }
  }

  static String onlyVirtual(String text, String example) {
    if (!text.equalsIgnoreCase("virtual")) {
      throw new BadValue(Message.of("config.virtual_or_block", example));
    }
    return text;
  }

  Optional<Wiring> partOf(Inverters.Inverter inverter, InverterPart part, String source) {
    return inverter.read(part, view -> wiring(source, view, inverter.presets, null, part));
  }

  void finish() {
    broker.finish();
    inverters.finish();
    presets.finish();
  }

  private Optional<Wiring> onAnInverter(Section battery) {
    if (inverters.virtual) {
      controlled.add(battery.name());
      return Optional.of(Inverters.VIRTUAL);
    }
    return inverters
        .of(battery)
        .flatMap(
            inverter -> {
              inverter.battery = battery.name();
              return partOf(inverter, InverterPart.BATTERY, battery.name());
            });
  }

  private boolean sensor(String source, Section block, @Nullable InverterPart part) {
    Optional<Wiring> wiring = block(source, block, null, part);
    wiring.ifPresent(
        found -> {
          if (found.quantities().isEmpty() && block.hasNoMistakes()) {
            block.mistake("", Message.of("config.device_measures_nothing"));
          } else if (found.is(Wiring.Trait.EXCLUSIVE)) {
            claim(source, found, block, "");
          }
        });
    return wiring.isPresent();
  }

  private Optional<Wiring> block(
      String source, Section block, @Nullable Section appliance, @Nullable InverterPart part) {
    Optional<Wiring> wiring = wiring(source, block, presets.of(block), appliance, part);
    block.finish(wiring.isPresent());
    return wiring;
  }

  private Optional<Wiring> wiring(
      String source,
      Section block,
      List<Section> chain,
      @Nullable Section appliance,
      @Nullable InverterPart part) {
    presets.apply(chain, block, part);
    Optional<Section> preset = chain.stream().findFirst();
    // Only the owner can turn control on, and no preset.
    if (part != null && block.has("control") && block.flag("control")) {
      controlled.add(source);
    }
    if (appliance != null) {
      // The device's current and the appliance's power must be reckoned on the same phases.
      block.fallBackOn(appliance.only("phases"));
      preset
          .filter(found -> found.has("safe_state"))
          .ifPresent(found -> appliance.fallBackOn(found.only("safe_state")));
      if (block.has("phases")) {
        block.mistake("phases", Message.of("config.phases_in_device"));
      }
    }
    Optional<Driver> driver =
        block.has("preset") && preset.isEmpty()
            ? Optional.empty()
            : block.required("driver", "gpio", this::driver);
    driver.filter(found -> found.name().equals("mqtt")).ifPresent(any -> block.fallBackOn(broker));
    Optional<Wiring> wiring = driver.map(found -> found.configure(block));
    wiring
        .filter(found -> !found.quantities().isEmpty())
        .ifPresent(found -> sensors.add(binding(source, found, block)));
    wiring
        .filter(found -> found.is(Wiring.Trait.EXCLUSIVE))
        .ifPresent(
            found -> blocks.put(found, block.written() + preset.map(Section::written).orElse("")));
    return wiring;
  }

  private static Wiring bare(Driver driver, Section nothing) {
    Wiring wiring = driver.configure(nothing);
    nothing.finish();
    return wiring;
  }

  private static SensorBinding binding(String source, Wiring wiring, Section block) {
    boolean meter = source.equals(Site.GRID_METER);
    Duration poll =
        block
            .optional("poll_every", DeviceReader::seconds)
            .orElse(
                meter || source.equals(Site.GRID_CONTACT)
                    ? METER_POLL
                    : wiring.quantities().contains(Quantity.POWER) ? POWER_POLL : USUAL_POLL);
    Duration expiry =
        block
            .optional("expires_after", DeviceReader::seconds)
            .orElse(meter ? METER_EXPIRY : USUAL_EXPIRY);
    if (expiry.compareTo(poll.multipliedBy(2)) < 0) {
      block.mistake("poll_every", Message.of("config.poll_too_slow"));
    }
    return new SensorBinding(source, wiring, poll, expiry);
  }

  private static Duration seconds(String text) {
    Duration time = Quantities.duration(text);
    if (time.isZero()) {
      throw new BadValue(Message.of("config.under_a_second"));
    }
    return time;
  }

  private Driver driver(String name) {
    if (name.contains("://") || (presets.knows(name) && !drivers.containsKey(name))) {
      throw new BadValue(Message.of("config.preset_needs_block"));
    }
    return Spelling.choose(name, drivers, Message.of("expected.driver"));
  }

  private void claim(String name, Wiring wiring, Section section, String key) {
    String other =
        wiring.is(Wiring.Trait.VIRTUAL) || wiring.address().isEmpty()
            ? null
            : claimed.putIfAbsent(wiring.address(), name);
    if (other != null) {
      section.mistake(key, Message.of("config.device_used_twice", wiring.address(), other));
    }
  }
}
