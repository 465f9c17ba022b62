package energy.lull.drivers.points;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Quantity;
import energy.lull.drivers.Settings;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a {@link Layout}. A placeholder such as {@code {topic}} stands for the device's setting of
 * that name, which is how one preset serves every device of its kind.
 */
final class LayoutReader {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z_]+)}");
  private static final Set<String> FILLED_LATER = Set.of("value", "seconds", "millis");
  private static final String NONE = "none";
  private static final List<String> ON = List.of("1", "on", "true", "online");
  private static final List<String> OFF = List.of("0", "off", "false", "offline");
  private static final double VOLTS = 230;

  private static final Map<String, Map<String, Double>> UNITS =
      Map.of(
          "W",
          Map.of("W", 1.0, "kW", 1000.0, "mW", 0.001),
          "A",
          Map.of("A", 1.0, "mA", 0.001),
          "kWh",
          Map.of("kWh", 1.0, "Wh", 0.001, "Wmin", 1 / 60_000.0),
          "°C",
          Map.of("°C", 1.0, "C", 1.0),
          "%",
          Map.of("%", 1.0));

  private final Settings device;
  private final Consumer<String> addressCheck;

  LayoutReader(Settings device, Consumer<String> addressCheck) {
    this.device = device;
    this.addressCheck = addressCheck;
  }

  Layout read(boolean writesInPlace) {
    List<Source> state = sources("state", this::state);
    List<Source> setPoint = sources("set_point", this::setPoint);
    Map<Quantity, List<Source>> measures = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      measures.put(
          quantity,
          sources(
              quantity.key(),
              block -> quantity.unit().isEmpty() ? state(block) : measure(block, quantity.unit())));
    }
    measures.values().removeIf(List::isEmpty);
    Map<Command, List<Message>> commands = new EnumMap<>(Command.class);
    for (Command command : Command.values()) {
      commands.put(
          command,
          device.blocks(command.key(), "at", this::message).stream()
              .filter(message -> !message.at().equals(NONE))
              .toList());
    }
    commands.values().removeIf(List::isEmpty);
    if (writesInPlace) {
      for (Source source : state) {
        commands.putIfAbsent(
            Command.SWITCH_ON, List.of(new Message(source.at(), source.on().get(0), null)));
        commands.putIfAbsent(
            Command.SWITCH_OFF, List.of(new Message(source.at(), source.off().get(0), null)));
      }
      setPoint.forEach(
          source ->
              commands.putIfAbsent(
                  Command.SET_POWER, List.of(new Message(source.at(), "{value}", null))));
    }
    Layout layout =
        new Layout(
            state,
            setPoint,
            sources("max_set_point", this::setPoint),
            sources("online", this::state),
            sources("forced", this::state),
            measures,
            commands,
            new ModesReader(device, this, writesInPlace).read());
    check(layout);
    return layout;
  }

  private void check(Layout layout) {
    boolean on = !layout.messages(Command.SWITCH_ON).isEmpty();
    if (on == layout.messages(Command.SWITCH_OFF).isEmpty() || on == layout.state().isEmpty()) {
      device.mistake(
          "state",
          "a switch needs all of 'state', 'switch_on' and 'switch_off', so that each command can be read back");
    }
    if (!layout.steering().isEmpty() && (on || layout.measures().isEmpty())) {
      device.mistake(
          "",
          "a device with 'modes' or an 'export_limit' needs its 'power', and cannot be a switch too");
    }
    if (layout.forced().isEmpty() != layout.messages(Command.RELEASE).isEmpty()) {
      device.mistake("forced", "'forced', where it is read, and 'release' go together");
    }
    if (layout.setPoint().isEmpty() != layout.messages(Command.SET_POWER).isEmpty()) {
      device.mistake(
          "set_point", "a set point needs both 'set_point', where it is read, and 'set_power'");
    } else if (layout.setPoint().isEmpty()
        && layout.commands().values().stream()
            .flatMap(List::stream)
            .anyMatch(message -> message.mentions("value"))) {
      device.mistake("set_point", "{value} stands for the set point, so it needs a 'set_point'");
    }
  }

  private List<Source> sources(String key, Function<Settings, Source> reader) {
    return device.blocks(key, "at", reader).stream()
        .filter(source -> !source.at().equals(NONE))
        .toList();
  }

  Source state(Settings block) {
    return new Source(
        at(block), path(block), 1, words(block, "on", ON), words(block, "off", OFF), null);
  }

  private Source measure(Settings block, String unit) {
    String at = at(block);
    Function<String, Double> parser = text -> factor(text, requireNonNull(UNITS.get(unit)));
    // Counters come in Wh as often as in kWh, so neither is assumed.
    Optional<Double> factor =
        unit.equals("kWh") && !at.equals(NONE)
            ? block.required("unit", "Wh", parser)
            : block.optional("unit", parser);
    return number(block, at, factor.orElse(1.0));
  }

  private Source setPoint(Settings block) {
    Map<String, Double> units = Map.of("W", 1.0, "kW", 1000.0, "A", VOLTS);
    double factor = block.optional("unit", text -> factor(text, units)).orElse(1.0);
    if (factor == VOLTS) {
      Optional<Integer> phases = device.optional("phases", text -> Values.whole(text, 1, 3));
      if (phases.isEmpty()) {
        device.mistake(
            "", "this device is set in amperes, so its appliance needs 'phases: 1' or 'phases: 3'");
      }
      factor *= phases.orElse(1);
    }
    return number(block, at(block), factor);
  }

  Source number(Settings block) {
    return number(block, at(block), 1);
  }

  private Source number(Settings block, String at, double unit) {
    double scale = block.optional("scale", LayoutReader::number).orElse(1.0);
    if (scale == 0) {
      block.mistake("scale", "scale must not be 0");
    }
    return new Source(
        at,
        path(block),
        unit * scale,
        List.of(),
        List.of(),
        block.optional("invalid", LayoutReader::number).orElse(null));
  }

  Message message(Settings block) {
    return new Message(
        at(block),
        block.optional("send", this::fill).orElse(""),
        block.optional("method", LayoutReader::method).orElse(null));
  }

  private String at(Settings block) {
    return block
        .required(
            "at",
            "/status",
            text -> {
              String at = fill(text);
              if (!at.equals(NONE)) {
                addressCheck.accept(PLACEHOLDER.matcher(at).replaceAll("0"));
              }
              return at;
            })
        .orElse("");
  }

  private String path(Settings block) {
    return block.optional("path", this::fill).orElse("");
  }

  String fill(String template) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    FILLED_LATER.contains(found.group(1))
                        ? found.group()
                        : device
                            .required(found.group(1), "kitchen", LayoutReader::plain)
                            .orElse("0")));
  }

  /** Text that stays text in a URL, a topic and a JSON string. */
  private static String plain(String text) {
    if (text.matches("(?s).*[\"\\\\{}#+?&|\\p{Cc}].*")) {
      throw new IllegalArgumentException("it must not hold any of \" \\ { } # + ? & |");
    }
    return text;
  }

  private static List<String> words(Settings block, String key, List<String> usual) {
    return block.optional(key, text -> List.of(text.split(" *, *", -1))).orElse(usual);
  }

  private static double factor(String text, Map<String, Double> units) {
    return units.entrySet().stream()
        // Only the case tells milliwatts from megawatts.
        .filter(unit -> unit.getKey().equalsIgnoreCase(text) && !text.equals("MW"))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Values.quote(text)
                        + " is not its unit; choose from "
                        + String.join(", ", new TreeSet<>(units.keySet()))));
  }

  static double number(String text) {
    if (!text.matches("-?\\d{1,10}([.,]\\d{1,9})?")) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not a number, such as 0.1 or -1");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  private static String method(String text) {
    String method = text.toUpperCase(Locale.ROOT);
    if (!Set.of("GET", "POST", "PUT", "DELETE").contains(method)) {
      throw new IllegalArgumentException(Values.quote(text) + " is not GET, POST, PUT or DELETE");
    }
    return method;
  }
}
