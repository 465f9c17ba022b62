package energy.lull.drivers.points;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring.Trait;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a battery's {@code modes}, and an inverter's {@code export_limit}. */
final class ModesReader {
  /** Flash memory that takes 100,000 writes then lasts 15 years. */
  private static final int USUAL_WRITES_A_DAY = 18;

  private static final Pattern TIME = Pattern.compile("(?i)(\\d{1,4}) ?(s|min|h)");
  private static final Map<String, Duration> UNITS =
      Map.of("s", Duration.ofSeconds(1), "min", Duration.ofMinutes(1), "h", Duration.ofHours(1));

  private final Settings device;
  private final LayoutReader layout;
  private final boolean writesInPlace;

  ModesReader(Settings device, LayoutReader layout, boolean writesInPlace) {
    this.device = device;
    this.layout = layout;
    this.writesInPlace = writesInPlace;
  }

  Steering read() {
    return new Steering(
        device.blocks("modes", Modes.NORMAL, this::battery).stream().findFirst().orElse(null),
        device.blocks("export_limit", Modes.NORMAL, this::exportLimit).stream()
            .findFirst()
            .orElse(null));
  }

  private Modes battery(Settings block) {
    Map<String, List<Step>> steps =
        steps(block, Stream.of(BatteryControl.Mode.values()).map(Modes::name).toList(), "hold");
    Set<String> lapsing = lapsing(block, steps);
    Set<Trait> traits = EnumSet.of(Trait.HOLDS);
    Map.of(
            Trait.HOLD_STORES_SURPLUS, !block.flag("hold_stops_charging"),
            Trait.HOLD_LAPSES,
                lapsing.contains("hold")
                    && (lapsing.contains("no_charge") || !steps.containsKey("no_charge")),
            Trait.BANS_CHARGING, steps.containsKey("no_charge"),
            Trait.CHARGES, steps.containsKey("charge"),
            Trait.CHARGES_AT_A_POWER,
                steps.getOrDefault("charge", List.of()).stream()
                    .anyMatch(step -> step.amount().isPower()),
            Trait.DISCHARGES, steps.containsKey("discharge"),
            Trait.CHARGE_LAPSES,
                Stream.of("charge", "discharge")
                    .filter(steps::containsKey)
                    .allMatch(lapsing::contains))
        .forEach(
            (trait, has) -> {
              if (has) {
                traits.add(trait);
              }
            });
    return modes(block, steps, lapsing, traits);
  }

  private Modes exportLimit(Settings block) {
    Map<String, List<Step>> steps = steps(block, List.of(Modes.NORMAL, Modes.LIMIT), Modes.LIMIT);
    Set<String> lapsing = lapsing(block, steps);
    Set<Trait> traits =
        EnumSet.of(block.flag("limits_output") ? Trait.LIMITS_OUTPUT : Trait.LIMITS_FEED_IN);
    if (!lapsing.isEmpty()) {
      traits.add(Trait.LIMIT_LAPSES);
    }
    if (steps.getOrDefault(Modes.LIMIT, List.of()).stream()
            .filter(step -> step.amount().isPower() && !step.read().isEmpty())
            .count()
        != 1) {
      block.mistake(
          Modes.LIMIT,
          "'limit' needs one write of watts or percent that can be read, so that a limit is never raised");
    }
    return modes(block, steps, lapsing, traits);
  }

  private Modes modes(
      Settings block, Map<String, List<Step>> steps, Set<String> lapsing, Set<Trait> traits) {
    Optional<Duration> repeat = block.optional("repeat_every", ModesReader::time);
    Modes modes =
        new Modes(
            steps,
            block.blocks("set_up", "at", this::step),
            repeat,
            block.optional("lease", ModesReader::time).orElse(Duration.ZERO),
            lapsing,
            block.optional("pause_between", ModesReader::time).orElse(Duration.ZERO),
            device
                .optional("writes_per_day", text -> Values.whole(text, 2, 1000))
                .orElse(USUAL_WRITES_A_DAY),
            block.optional("power_step", text -> Values.whole(text, 1, 1000)).orElse(1),
            block.blocks("max_power", "at", layout::number),
            block.blocks("voltage", "at", layout::number),
            block.blocks("in_force", "at", layout::state),
            traits);
    need(block, modes, Step.Amount.PERCENT, "max_power", !modes.maxPower().isEmpty());
    need(block, modes, Step.Amount.AMPERES, "voltage", !modes.voltage().isEmpty());
    boolean leased = repeat.filter(every -> every.compareTo(modes.lease()) < 0).isPresent();
    need(block, modes, Step.Amount.SECONDS, "a lease longer than repeat_every", leased);
    need(block, modes, Step.Amount.MINUTES, "a lease longer than repeat_every", leased);
    if (!lapsing.isEmpty() && repeat.isEmpty()) {
      block.mistake("lapses", "a mode that lapses needs 'repeat_every'");
    }
    return modes;
  }

  private static void need(
      Settings block, Modes modes, Step.Amount amount, String what, boolean has) {
    if (!has && modes.allSteps().anyMatch(step -> step.amount() == amount)) {
      block.mistake("", "a write of " + amount.name().toLowerCase(Locale.ROOT) + " needs " + what);
    }
  }

  private Map<String, List<Step>> steps(Settings block, List<String> names, String needed) {
    Map<String, List<Step>> steps = new LinkedHashMap<>();
    names.forEach(name -> steps.put(name, block.blocks(name, "at", this::step)));
    steps.values().removeIf(List::isEmpty);
    if (!steps.containsKey(Modes.NORMAL) || !steps.containsKey(needed)) {
      block.mistake("", "it needs the writes for both 'normal' and '" + needed + "'");
    } else if (requireNonNull(steps.get(Modes.NORMAL)).stream()
        .anyMatch(step -> step.amount().isPower())) {
      block.mistake(Modes.NORMAL, "'normal' has no power to write");
    }
    return steps;
  }

  private static Set<String> lapsing(Settings block, Map<String, List<Step>> steps) {
    Set<String> named =
        Set.copyOf(
            block.blocks("lapses", "mode", each -> each.optional("mode", text -> text).orElse("")));
    if (!steps.keySet().containsAll(named)) {
      block.mistake("lapses", "'lapses' is a list of the modes above, such as [hold, charge]");
    }
    return named;
  }

  private Step step(Settings block) {
    Message message = layout.message(block);
    String value = block.optional("value", text -> value(layout.fill(text))).orElse("0");
    List<Source> from = block.blocks("value_from", "at", layout::number);
    Step.Amount amount =
        from.isEmpty() ? amount(value).orElse(Step.Amount.CONSTANT) : Step.Amount.COPY;
    double scale = block.optional("scale", LayoutReader::number).orElse(1.0);
    boolean stored = !block.flag("volatile");
    List<Source> read = block.blocks("read", "at", layout::number);
    if (writesInPlace && from.isEmpty()) {
      block.required("value", "1", text -> text);
    }
    if (writesInPlace) {
      message = new Message(message.at(), "{value}", null);
      read =
          block.flag("write_only") || !read.isEmpty()
              ? read
              : List.of(new Source(message.at(), "", 1, List.of(), List.of(), null));
    }
    if (read.isEmpty() && (stored || amount == Step.Amount.FOUND)) {
      block.mistake(
          "",
          "a setting that is stored, or goes back to what was found, has to be read; give 'read', or 'volatile: yes'");
    }
    return new Step(
        message,
        amount,
        amount == Step.Amount.CONSTANT ? scale * LayoutReader.number(value) : scale,
        block.optional("at_least", LayoutReader::number).orElse(Double.NEGATIVE_INFINITY),
        from,
        read,
        stored,
        block.flag("repeat") || !stored,
        block.optional("then_wait", Values::shortTime).orElse(Duration.ZERO));
  }

  private static String value(String text) {
    if (amount(text).isEmpty() && !text.matches("-?\\d{1,10}([.,]\\d{1,9})?")) {
      throw new IllegalArgumentException(
          Values.quote(text)
              + " is not a number, nor one of found, watts, percent, amperes, charge, seconds and minutes");
    }
    return text;
  }

  private static Optional<Step.Amount> amount(String word) {
    return Stream.of(Step.Amount.values())
        .filter(
            each ->
                each != Step.Amount.CONSTANT
                    && each != Step.Amount.COPY
                    && each.name().equalsIgnoreCase(word))
        .findFirst();
  }

  private static Duration time(String text) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) == 0) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not a time such as 30 s or 90 min");
    }
    return requireNonNull(UNITS.get(parts.group(2).toLowerCase(Locale.ROOT)))
        .multipliedBy(Integer.parseInt(parts.group(1)));
  }
}
