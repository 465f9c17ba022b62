package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a device keeps its values, and what it is sent. Each list is empty where it has no such
 * thing.
 */
public record Layout(
    List<Source> state,
    List<Source> setPoint,
    List<Source> mostSetPoint,
    List<Source> online,
    List<Source> forced,
    Map<Quantity, List<Source>> measures,
    Map<Command, List<Message>> commands,
    Steering steering) {

  /** Opens a transport's link. */
  @FunctionalInterface
  public interface Connect {
    Link open() throws DeviceException;
  }

  /**
   * Reads a device's settings.
   *
   * @param address checks an address in the transport's terms, and throws if it is none
   * @param writesInPlace whether a value is set by writing to where it is read, unless a command is
   *     given
   */
  public static Layout read(Settings settings, Consumer<String> address, boolean writesInPlace) {
    return new LayoutReader(settings, address).read(writesInPlace);
  }

  public List<Message> messages(Command command) {
    return commands.getOrDefault(command, List.of());
  }

  public Stream<Source> sources() {
    return Stream.concat(
        Stream.concat(
                Stream.of(state, setPoint, mostSetPoint, online, forced),
                measures.values().stream())
            .flatMap(List::stream),
        steering.all().flatMap(Modes::sources));
  }

  /** The quantities that one payload holds. */
  public Map<Quantity, Double> measured(String at, Payload payload) {
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    measures.forEach(
        (quantity, sources) ->
            valueIn(sources, at, payload).ifPresent(value -> values.put(quantity, value)));
    return values;
  }

  public static Optional<Double> valueIn(List<Source> sources, String at, Payload payload) {
    return sources.stream()
        .filter(source -> source.at().equals(at))
        .flatMap(source -> source.in(payload).stream())
        .findFirst();
  }

  /** {@code place} puts an address in words, and is null where the settings were mistaken. */
  public Wiring wiring(@Nullable UnaryOperator<String> place, Duration timeout, Connect connect) {
    Set<Wiring.Trait> traits = EnumSet.noneOf(Wiring.Trait.class);
    Map.of(
            Command.SWITCH_ON, Wiring.Trait.SWITCH,
            Command.SET_POWER, Wiring.Trait.ADJUSTABLE,
            Command.TIMED_ON, Wiring.Trait.TIMES_ON,
            Command.TIMED_OFF, Wiring.Trait.TIMES_OFF)
        .forEach(
            (command, trait) -> {
              if (!messages(command).isEmpty()) {
                traits.add(trait);
              }
            });
    steering.all().forEach(modes -> traits.addAll(modes.traits()));
    String address =
        place == null
            ? ""
            : Stream.concat(state.stream(), measures.values().stream().flatMap(List::stream))
                .findFirst()
                .map(
                    source ->
                        (place.apply(source.at()) + " " + source.path().replaceFirst(" .*", ""))
                            .strip())
                .orElse("");
    return new Wiring(
        address,
        traits,
        measures.keySet(),
        on ->
            steering.isEmpty()
                ? new LinkedDevice(this, connect.open(), address, timeout)
                : new LinkedInverter(this, connect.open()));
  }
}
