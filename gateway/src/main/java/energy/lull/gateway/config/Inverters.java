package energy.lull.gateway.config;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.Wiring.Trait;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The blocks under {@code inverter}. Each is named once, and read again for each of its parts. */
final class Inverters {
  static final String KEY = "inverter";

  /** An inverter of the virtual house, whose modes lapse. It cannot sell, like most real ones. */
  static final Wiring VIRTUAL =
      new Wiring(
          "virtual",
          EnumSet.of(
              Trait.VIRTUAL,
              Trait.HOLDS,
              Trait.HOLD_STORES_SURPLUS,
              Trait.HOLD_LAPSES,
              Trait.BANS_CHARGING,
              Trait.CHARGES,
              Trait.CHARGES_AT_A_POWER,
              Trait.CHARGE_LAPSES),
          Set.of(),
          on -> {
            throw new DeviceException("it exists only while Lull runs");
          });

  private static final int MAX_INVERTERS = 8;

  final List<Inverter> all = new ArrayList<>();
  final boolean virtual;

  /** One inverter's block and presets, and the battery that is on it. */
  static final class Inverter {
    final String name;
    final Section block;
    final List<Section> presets;
    @Nullable String battery;
    private final Set<InverterPart> used = EnumSet.noneOf(InverterPart.class);
    private boolean understood;

    private Inverter(Section block, List<Section> presets) {
      this.block = block;
      this.presets = presets;
      name = block.optional("name", text -> text).orElse(KEY);
      Stream.of(InverterPart.values()).forEach(part -> block.has(part.key()));
    }

    boolean gives(InverterPart part) {
      return block.has(part.key()) || presets.stream().anyMatch(preset -> preset.has(part.key()));
    }

    /** Reads the block as one part's, with what it says of that part on top. */
    <T> Optional<T> read(InverterPart part, Function<Section, Optional<T>> reader) {
      Optional<T> read = block.overlaidWith(block.section(part.key()), reader);
      understood |= read.isPresent();
      used.add(part);
      return read;
    }
  }

  Inverters(Section top, PresetChain presets) {
    virtual =
        !top.holdsBlock(KEY)
            && top.optional(
                    KEY,
                    text -> DeviceReader.onlyVirtual(text, "{preset: sungrow, host: 192.168.1.50}"))
                .isPresent();
    if (top.holdsBlock(KEY)) {
      top.sections(KEY).stream()
          .limit(MAX_INVERTERS + 1L)
          .forEach(block -> all.add(new Inverter(block, presets.of(block))));
    }
    if (all.size() > MAX_INVERTERS) {
      top.mistake(
          KEY, Message.of("config.list_too_long", Arg.text(KEY), Arg.number(MAX_INVERTERS)));
    }
  }

  /** Whether a battery's {@code device}, which it may leave out, means one of them. */
  boolean isMeantBy(Section battery) {
    return !battery.holdsBlock("device")
        && (virtual || !all.isEmpty())
        && battery
            .optional("device", text -> text)
            .map(
                text ->
                    text.equalsIgnoreCase(KEY)
                        || all.stream().anyMatch(each -> each.name.equalsIgnoreCase(text)))
            .orElse(true);
  }

  Optional<Inverter> of(Section battery) {
    String name = battery.optional("device", text -> text).orElse(KEY);
    List<Inverter> meant =
        all.stream()
            .filter(
                each ->
                    each.gives(InverterPart.BATTERY)
                        && (name.equalsIgnoreCase(KEY) || each.name.equalsIgnoreCase(name)))
            .toList();
    if (meant.size() != 1 && battery.hasNoMistakes()) {
      battery.mistake(
          "device",
          meant.isEmpty()
              ? Message.of("config.inverter_has_no_battery", battery.name())
              : Message.of("config.which_inverter", battery.name()));
    }
    return meant.size() == 1 ? Optional.of(meant.get(0)) : Optional.empty();
  }

  void finish() {
    for (Inverter each : all) {
      if (Stream.of(InverterPart.values()).noneMatch(each::gives) && each.block.hasNoMistakes()) {
        each.block.mistake("preset", Message.of("config.not_an_inverter", "sunspec"));
      }
      Stream.of(InverterPart.values())
          .filter(
              part ->
                  each.block.has(part.key())
                      && !each.used.contains(part)
                      && each.block.hasNoMistakes())
          .forEach(
              part ->
                  each.block.mistake(
                      part.key(), Message.of("config.unused_inverter_part", part.key())));
      each.block.finish(each.understood);
    }
  }
}
