package energy.lull.drivers.meterport;

import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.points.Values;
import energy.lull.drivers.serial.SerialLine;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads where a meter's port is: {@code serial} with its line settings, or {@code host}. */
final class PortSettings {
  private PortSettings() {}

  static Wiring wiring(Settings settings, Protocol protocol, Timing timing) {
    List<Port> ports = ports(settings, protocol);
    return new Wiring(
        ports.isEmpty() ? "" : ports.get(0).place(),
        Set.of(),
        Registers.QUANTITIES,
        on -> new PortMeter(protocol, ports, timing));
  }

  /** The ways to try, one for each baud rate; none where the settings are mistaken. */
  private static List<Port> ports(Settings settings, Protocol protocol) {
    Optional<Integer> baud = settings.optional("baud", text -> Values.whole(text, 300, 921_600));
    Optional<Framing> framing = settings.optional("framing", text -> Framing.parse(text, protocol));
    boolean hasSerial = settings.optional("serial", text -> text).isPresent();
    if (settings.optional("host", text -> text).isEmpty()) {
      if (!hasSerial) {
        settings.mistake(
            "serial",
            "say where the meter is, with serial: /dev/ttyUSB0 or host: 192.168.1.30:8088");
      }
      List<Integer> bauds = baud.map(List::of).orElse(protocol.bauds());
      return settings.optional("serial", SerialLine::path).stream()
          .flatMap(
              path ->
                  bauds.stream()
                      .<Port>map(rate -> new Cable(path, rate, framing.orElse(Framing.USUAL))))
          .toList();
    }
    if (hasSerial) {
      settings.mistake("host", "a meter is at serial or at host; leave one out");
    } else if (baud.isPresent() || framing.isPresent()) {
      settings.mistake(
          baud.isPresent() ? "baud" : "framing",
          "with host, set the baud rate and framing in the adapter, and leave them out here");
    }
    return settings.<Port>optional("host", Adapter::parse).stream().toList();
  }
}
