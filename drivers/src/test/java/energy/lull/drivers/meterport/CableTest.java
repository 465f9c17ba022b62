package energy.lull.drivers.meterport;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Driver;
import energy.lull.drivers.peers.Peer;
import energy.lull.drivers.peers.Socat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CableTest {
  @TempDir Path folder;
  private Path port;
  private SendingMeter meter;
  private Socat cable;

  @BeforeEach
  void plugIn() throws IOException {
    port = folder.resolve("meter");
    meter = new SendingMeter();
    cable = new Socat(port, meter.address());
  }

  @AfterEach
  void unplug() throws IOException {
    if (cable != null) {
      cable.close();
    }
    meter.close();
  }

  @Test
  void follows_a_cable_that_is_plugged_in_late_and_pulled() throws Exception {
    cable.stop();
    Files.delete(port);
    try (ReadMeter driver = open(Protocol.SML)) {
      driver.awaitFault(port.toString(), "is not there", "plug in");
      meter.send(() -> Frames.power(1));
      cable.start();
      driver.awaitPower(1);
      cable.stop();
      Files.delete(port);
      driver.awaitFault("is not there");
      meter.send(() -> Frames.power(2));
      cable.start();
      driver.awaitPower(2);
    }
  }

  /** A pseudo-terminal passes bytes at any rate, so the meter garbles them at a wrong one. */
  @ParameterizedTest
  @ValueSource(strings = {"115200", "9600"})
  void finds_the_baud_rate_of_a_p1_port(String baud) throws DeviceException {
    byte[] telegram =
        baud.equals("9600")
            ? Telegrams.withEvenParity(Telegrams.plain("1-0:1.7.0(0.25*kW)"))
            : Telegrams.dsmr5(250);
    meter.send(() -> stty("speed").equals(baud) ? telegram : Frames.hex("00f880fe"));
    try (ReadMeter driver = open(Protocol.P1)) {
      driver.awaitPower(250);
    }
  }

  @Test
  void sets_the_rate_and_framing_that_are_given() throws DeviceException {
    meter.send(() -> Telegrams.withEvenParity(Telegrams.dsmr5(3)));
    try (ReadMeter driver =
        new ReadMeter(Protocol.P1, Map.of("serial", port, "baud", 2400, "framing", "7E2"))) {
      driver.awaitPower(3);
      assertThat(stty("-a")).contains("speed 2400", " cstopb");
    }
  }

  @Test
  void waits_for_a_port_that_this_process_holds() throws DeviceException {
    meter.send(() -> Frames.power(4));
    try (ReadMeter second = open(Protocol.SML)) {
      Port.Connection first = hold();
      try (first) {
        second.awaitFault("is in use");
      }
      second.awaitPower(4);
    }
  }

  @Test
  void names_a_port_that_another_process_holds() throws DeviceException {
    Port.Connection held = hold();
    try (held) {
      assertThat(readInNewProcess(folder, "serial", port.toString())).contains("is in use");
    }
  }

  @Test
  void names_a_file_that_is_no_serial_port() throws Exception {
    port = Files.createFile(folder.resolve("notes"));
    try (ReadMeter driver = open(Protocol.SML)) {
      driver.awaitFault("is not a serial port");
    }
  }

  @Test
  void names_a_library_that_cannot_be_unpacked() throws IOException {
    Path noFolder = Files.createFile(folder.resolve("file"));
    assertThat(readInNewProcess(noFolder, "serial", port.toString()))
        .contains("cannot be unpacked", "noexec");
  }

  @Test
  void the_library_is_not_loaded_without_a_serial_port() {
    meter.send(() -> Frames.of(Frames.value(Frames.POWER_CODE, Frames.W, 0, "5201")));
    assertThat(readInNewProcess(folder, "host", meter.address()))
        .contains("SmlDecoder")
        .doesNotContain("com.fazecast");
  }

  private Port.Connection hold() throws DeviceException {
    return new Cable(port, 9600, Framing.USUAL).open(Timing.USUAL.tick());
  }

  private ReadMeter open(Protocol protocol) throws DeviceException {
    return new ReadMeter(protocol, Map.of("serial", port));
  }

  private String stty(String question) {
    return Peer.run("stty", "-F", port.toString(), question);
  }

  /** What it prints, and the classes that it loads. */
  private static String readInNewProcess(Path scratch, String key, String value) {
    return Peer.run(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-verbose:class",
        "-Djava.io.tmpdir=" + scratch,
        "-Duser.home=" + scratch,
        "-cp",
        System.getProperty("java.class.path"),
        ReadOnce.class.getName(),
        key,
        value);
  }

  static final class ReadOnce {
    private ReadOnce() {}

    public static void main(String[] args) throws DeviceException {
      assertThat(Driver.all()).isNotEmpty();
      try (ReadMeter driver = new ReadMeter(Protocol.SML, Map.of(args[0], args[1]))) {
        driver.read();
      }
    }
  }
}
