package energy.lull.drivers.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.Device;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Switch;
import energy.lull.drivers.peers.ModbusThing;
import energy.lull.drivers.peers.PymodbusDump;
import energy.lull.drivers.peers.Socat;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BusTest {
  @AutoClose final ModbusThing box = new ModbusThing();
  @TempDir Path folder;
  private final List<Device> opened = new ArrayList<>();

  BusTest() throws IOException {}

  @AfterEach
  void closeDevices() {
    opened.forEach(Device::close);
  }

  private <T> T open(Class<T> type, Map<String, ?> where, Map<String, ?> settings)
      throws DeviceException {
    opened.add(MapSettings.wiring(new ModbusDriver(), where, settings).opener().open(false));
    return type.cast(opened.get(opened.size() - 1));
  }

  private Sensor sensor(Map<String, ?> settings) throws DeviceException {
    return open(Sensor.class, Map.of("host", box.address()), settings);
  }

  @Test
  void devices_on_one_host_share_a_connection_until_the_last_has_gone() throws Exception {
    box.set(1, "holding", 5, 100).set(200, "input", 7, 200);
    Sensor solar = sensor(Map.of("power", "holding 5"));
    Sensor grid = sensor(Map.of("power", "input 7", "unit_id", 200));

    List<CompletableFuture<Set<Double>>> polls =
        Stream.of(solar, grid)
            .map(
                sensor ->
                    CompletableFuture.supplyAsync(
                        () -> poll(sensor), task -> new Thread(task).start()))
            .toList();

    assertThat(polls).map(CompletableFuture::join).containsExactly(Set.of(100.0), Set.of(200.0));
    solar.close();
    assertThat(grid.read()).containsEntry(Quantity.POWER, 200.0);
    assertThat(box.connections).hasValue(1);
    grid.close();
    assertThat(sensor(Map.of("power", "holding 5")).read()).isNotEmpty();
    assertThat(box.connections).hasValue(2);
  }

  private static Set<Double> poll(Sensor sensor) {
    Set<Double> seen = new HashSet<>();
    try {
      for (int i = 0; i < 100; i++) {
        seen.add(sensor.read().get(Quantity.POWER));
      }
    } catch (DeviceException e) {
      throw new AssertionError(e);
    }
    return seen;
  }

  @Test
  void a_dead_unit_is_seldom_asked_while_another_answers() throws Exception {
    box.set(1, "holding", 5, 100).silentUnits.add(2);
    Sensor alive = sensor(Map.of("power", "holding 5"));
    Sensor dead = sensor(Map.of("power", "holding 5", "unit_id", 2, "timeout", "500 ms"));

    for (int i = 0; i < 3; i++) {
      assertThat(alive.read()).isNotEmpty();
      assertThatThrownBy(dead::read).hasMessageContaining("unit 2 holding 5 does not answer");
    }

    assertThat(box.heard).filteredOn(request -> request.startsWith("2:")).hasSize(1);
  }

  @Test
  void a_dead_host_stalls_no_other() throws Exception {
    try (ModbusThing other = new ModbusThing()) {
      other.silentUnits.add(1);
      box.set(1, "holding", 5, 100);
      Sensor dead =
          open(
              Sensor.class,
              Map.of("host", other.address()),
              Map.of("power", "holding 5", "timeout", "10 s"));
      CompletableFuture<Set<Double>> stalled =
          CompletableFuture.supplyAsync(() -> poll(dead), task -> new Thread(task).start());
      await().until(() -> !other.heard.isEmpty());

      assertThat(sensor(Map.of("power", "holding 5")).read()).isNotEmpty();
      assertThat(stalled).isNotDone();
    }
  }

  @Test
  void function_16_is_tried_where_6_is_refused_and_then_kept() throws Exception {
    box.set(1, "holding", 9, 0).refusedFunctions.add(6);
    Switch relay = open(Switch.class, Map.of("host", box.address()), Map.of("state", "holding 9"));

    relay.setOn(true);
    relay.setOn(false);

    assertThat(box.heard)
        .filteredOn(request -> !request.contains(": 3 "))
        .containsExactly("1: 6 at 9 x1", "1: 16 at 9 x1", "1: 16 at 9 x1");
  }

  @Test
  void function_16_can_be_asked_for() throws Exception {
    box.set(1, "holding", 9, 0);

    open(Switch.class, Map.of("host", box.address()), Map.of("state", "holding 9 fc16"))
        .setOn(true);

    assertThat(box.heard).first().isEqualTo("1: 16 at 9 x1");
  }

  @Test
  void neighbours_are_read_together_unless_that_is_forbidden() throws Exception {
    box.set(1, "holding", 10, 1, 2, 3, 4);
    Map<String, String> both = Map.of("power", "holding 10", "charge", "holding 13");

    assertThat(sensor(both).read()).isEqualTo(Map.of(Quantity.POWER, 1.0, Quantity.CHARGE, 4.0));
    open(Sensor.class, Map.of("host", box.address(), "single_reads", "yes"), both).read();

    assertThat(box.heard)
        .containsExactlyInAnyOrder("1: 3 at 10 x4", "1: 3 at 10 x1", "1: 3 at 13 x1");
  }

  @Test
  void a_gap_that_is_refused_is_read_around_from_then_on() throws Exception {
    box.set(1, "holding", 10, 1).set(1, "holding", 13, 4);
    Sensor sensor = sensor(Map.of("power", "holding 10", "charge", "holding 13"));

    assertThat(List.of(sensor.read(), sensor.read()))
        .containsOnly(Map.of(Quantity.POWER, 1.0, Quantity.CHARGE, 4.0));
    assertThat(box.heard).containsOnlyOnce("1: 3 at 10 x4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "holding 0 - holding 1 + unit 2 holding 0; 1007",
        "holding 0 * 0.5 + holding 1 * -10; -5",
        "holding 2 int64; -2",
        "holding 6 float64; 1.5",
        "holding 0 & 0x2; 2",
        "holding 0 negative if holding 1; -10",
        "holding 0 positive if holding 1 & 2; -10",
        "holding 10 int16 or 0 + holding 1; 1",
        "holding 1 - holding 0 but at least 0; 0",
        "holding 0 unless holding 10 int16; 10"
      })
  void registers_can_be_reckoned_with(String formula, double watts) throws Exception {
    box.set(1, "holding", 0, "000A 0001 FFFF FFFF FFFF FFFE 3FF8 0000 0000 0000 8000")
        .set(2, "holding", 0, 998);

    assertThat(sensor(Map.of("power", formula)).read()).containsEntry(Quantity.POWER, watts);
  }

  @Test
  void a_term_without_a_value_spoils_the_sum() throws Exception {
    box.set(1, "holding", 0, "000A 8000");

    assertThatThrownBy(sensor(Map.of("power", "holding 0 + holding 1 int16"))::read)
        .hasMessageContaining("has no value");
  }

  @Test
  void a_text_can_be_a_state() throws Exception {
    box.set(1, "holding", 0, "4332 0000");

    assertThat(
            sensor(Map.of("contact", Map.of("at", "holding 0 text 2", "on", "C2", "off", "A1")))
                .read())
        .containsEntry(Quantity.CONTACT, 1.0);
  }

  @Test
  void no_address_makes_the_parser_fail_in_other_words_than_its_own() {
    List<String> parts =
        List.of(
            "holding", "input", "7", "0x", "99999", "unit", "300", "int32", "text", "0", "&", "*",
            "+", "-", "|", "103:W", "160:DCW", "or 0", "unless", "fc16", "");
    Random random = new Random(17);
    int taken = 0;
    for (int i = 0; i < 20_000; i++) {
      try {
        Formula.parse(
            random
                .ints(random.nextInt(6), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining(" ")));
        taken++;
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
      }
    }
    assertThat(taken).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rtu_works_through_an_adapter_and_on_a_serial_port(boolean serial) throws Exception {
    Path port = folder.resolve("rs485");
    try (PymodbusDump unit =
            new PymodbusDump(
                Files.writeString(folder.resolve("dump"), "10: FFFF FF38 0000"), true);
        Socat cable = serial ? new Socat(port, unit.address()) : null) {
      Map<String, ?> where =
          cable == null
              ? Map.of("host", unit.address(), "rtu", "yes")
              : Map.of("serial", port, "baud", 19_200);
      Switch relay = open(Switch.class, where, Map.of("state", "holding 12"));

      assertThat(open(Sensor.class, where, Map.of("power", "holding 10 int32")).read())
          .containsEntry(Quantity.POWER, -200.0);
      relay.setOn(true);
      assertThat(relay.isOn()).isTrue();
      assertThatThrownBy(open(Sensor.class, where, Map.of("power", "holding 99"))::read)
          .hasMessageContaining("was refused");
    }
  }

  @Test
  void an_rtu_reply_with_a_wrong_checksum_is_no_reading() throws Exception {
    try (ServerSocket adapter = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Sensor sensor =
          open(
              Sensor.class,
              Map.of("host", "127.0.0.1:" + adapter.getLocalPort(), "rtu", "yes"),
              Map.of("power", "holding 0"));
      CompletableFuture<Set<Double>> read =
          CompletableFuture.supplyAsync(() -> poll(sensor), task -> new Thread(task).start());
      try (Socket line = adapter.accept()) {
        assertThat(line.getInputStream().readNBytes(8)).asHexString().isEqualTo("010300000001840A");
        // The checksum is that of the value 1.
        line.getOutputStream().write(HexFormat.of().parseHex("01030210017984"));

        assertThatThrownBy(read::join).hasMessageContaining("garbled");
      }
    }
  }

  @Test
  void a_missing_serial_port_is_named() throws Exception {
    assertThatThrownBy(
            open(
                    Sensor.class,
                    Map.of("serial", folder.resolve("none")),
                    Map.of("power", "holding 0"))
                ::read)
        .hasMessageContaining("plug in the cable");
  }
}
