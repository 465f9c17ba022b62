package energy.lull.drivers.modbus;

import energy.lull.drivers.Driver;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Values;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Modbus device with its {@code unit_id}, at a {@code host} or on a {@code serial} port. */
public final class ModbusDriver implements Driver {
  private static final int MAX_UNITS = 8;

  @Override
  public String name() {
    return "modbus";
  }

  @Override
  public Wiring configure(Settings settings) {
    Optional<Endpoint> endpoint = Endpoint.read(settings);
    List<Integer> units = settings.optional("unit_id", ModbusDriver::units).orElse(List.of(1));
    Duration timeout = Values.timeout(settings);
    Bus.Pace pace =
        new Bus.Pace(timeout, pause(settings, "pause_after_connecting"), pause(settings, "pause"));
    boolean singleReads = settings.flag("single_reads");
    Layout layout = Layout.read(settings, Formula::parse, true);
    Stream.concat(
            layout.commands().values().stream().flatMap(List::stream), layout.steering().messages())
        .filter(message -> !message.at().isEmpty() && !canSend(message))
        .findFirst()
        .ifPresent(
            message ->
                settings.mistake(
                    "state",
                    "cannot write "
                        + Values.quote(message.payload())
                        + " to "
                        + message.at()
                        + "; only a holding register or a coil takes a number, and of SunSpec's points, only the controls"));
    String unit = units.stream().map(String::valueOf).collect(Collectors.joining(" or "));
    UnaryOperator<String> place =
        at ->
            endpoint.orElseThrow().name()
                + (at.startsWith("unit ") ? "" : " unit " + unit)
                + " "
                + shortened(at);
    return layout.wiring(
        endpoint.isEmpty() ? null : place,
        timeout,
        () ->
            new ModbusLink(
                layout, place, new Registers(endpoint.orElseThrow(), pace, singleReads), units));
  }

  /** A sum, or a choice of points, is named by its first. */
  private static String shortened(String at) {
    return at.replaceFirst("(?s)( [-+*] |\\|| or 0| if any| negative if| positive if).*", "");
  }

  private static boolean canSend(Message message) {
    return Formula.parse(message.at().replaceAll("\\{\\w+}", "0"))
            .plain()
            .filter(Place::isWritable)
            .isPresent()
        && message.payload().matches("-?\\d{1,10}(\\.\\d+)?|\\{(value|seconds|millis)}");
  }

  private static List<Integer> units(String text) {
    return Stream.of(text.split(" +or +", MAX_UNITS))
        .map(each -> Values.whole(each, 0, 255))
        .toList();
  }

  private static Duration pause(Settings settings, String key) {
    return settings
        .optional(key, text -> text.matches("0( ?m?s)?") ? Duration.ZERO : Values.shortTime(text))
        .orElse(Duration.ZERO);
  }
}
