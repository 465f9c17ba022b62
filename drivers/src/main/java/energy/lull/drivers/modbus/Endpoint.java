package energy.lull.drivers.modbus;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Values;
import energy.lull.drivers.serial.SerialLine;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** Where a bus is reached. */
sealed interface Endpoint {
  int USUAL_PORT = 502;

  /** Names it to the owner. Devices whose endpoints have one name share a connection. */
  String name();

  Wire open(Duration timeout) throws BusFault;

  /** Modbus TCP, or with {@code rtu}, RTU frames through an adapter. */
  record Network(String host, int port, boolean rtu) implements Endpoint {
    @Override
    public String name() {
      return "modbus://" + host + ":" + port;
    }

    @Override
    public Wire open(Duration timeout) throws BusFault {
      return rtu
          ? new RtuWire(new SocketBytes(host, port, timeout))
          : new TcpWire(host, port, timeout);
    }
  }

  /** RTU on a serial port. */
  record Serial(SerialLine line) implements Endpoint {
    @Override
    public String name() {
      return "modbus " + line.path();
    }

    @Override
    public Wire open(Duration timeout) throws BusFault {
      return new RtuWire(new SerialBytes(line));
    }
  }

  static Optional<Endpoint> read(Settings settings) {
    Optional<Path> path = settings.optional("serial", SerialLine::path);
    int baud = settings.optional("baud", text -> Values.whole(text, 300, 921_600)).orElse(9600);
    String framing = settings.optional("framing", Endpoint::framing).orElse("8N1");
    int port = settings.optional("port", text -> Values.whole(text, 1, 65_535)).orElse(USUAL_PORT);
    boolean rtu = settings.flag("rtu");
    if (path.isPresent()) {
      settings
          .optional("host", text -> text)
          .ifPresent(any -> settings.mistake("host", "give 'host' or 'serial', not both"));
      return Optional.of(
          new Serial(new SerialLine(path.get(), baud, framing.charAt(1), framing.charAt(2) - '0')));
    }
    return settings
        .required("host", "192.168.1.40", text -> Values.url(text, "modbus"))
        .map(url -> new Network(url.getHost(), url.getPort() > 0 ? url.getPort() : port, rtu));
  }

  private static String framing(String text) {
    if (!text.matches("(?i)8[NEO][12]")) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not a framing such as 8N1 or 8E1");
    }
    return text.toUpperCase(Locale.ROOT);
  }
}
