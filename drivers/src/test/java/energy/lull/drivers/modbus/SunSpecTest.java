package energy.lull.drivers.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lull.drivers.Device;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.peers.ModbusThing;
import energy.lull.drivers.peers.PymodbusDump;
import energy.lull.drivers.peers.Recordings;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SunSpecTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @AutoClose final ModbusThing box = new ModbusThing();
  @AutoClose Device device;

  SunSpecTest() throws IOException {}

  private Device open(Map<String, ?> settings) throws DeviceException {
    device =
        MapSettings.wiring(
                new ModbusDriver(), Map.of("host", box.address(), "timeout", "200 ms"), settings)
            .opener()
            .open(false);
    return device;
  }

  private double power(String formula, String units) throws DeviceException {
    return ((Sensor) open(Map.of("power", formula, "unit_id", units))).read().get(Quantity.POWER);
  }

  @ParameterizedTest
  @ValueSource(ints = {40_000, 0, 50_000})
  void a_point_is_found_behind_unknown_models_and_read_with_its_factor_at_once(int base)
      throws Exception {
    box.restartChain(1, base);
    box.addModel(1, 65_230, 300);
    int at = box.addModel(1, 701, 153);
    box.set(1, "holding", at + 10, -123).set(1, "holding", at + 116, -1);

    assertThat(power("103:W | 701:W", "1")).isEqualTo(-12.3);
    assertThat(box.heard).last().isEqualTo("1: 3 at " + (at + 10) + " x107");
  }

  @Test
  void of_several_units_the_one_with_the_model_is_taken() throws Exception {
    box.addModel(1, 103, 50);
    box.silentUnits.add(126);
    box.set(200, "holding", box.addModel(200, 203, 105) + 18, 450);

    assertThat(power("203:W", "1 or 126 or 71 or 200")).isEqualTo(450);
  }

  @Test
  void a_device_without_the_model_is_not_taken_for_one_that_sleeps() {
    box.addModel(1, 203, 105);

    assertThatThrownBy(() -> power("103:W or 0", "1"))
        .hasMessageContaining("no such SunSpec model");
  }

  @Test
  void a_module_is_found_by_its_label() throws Exception {
    int at = box.addModel(1, 160, 68);
    box.set(1, "holding", at + 31, "5374 4368 6120 3200")
        .set(1, "holding", at + 41, 900)
        .set(1, "holding", at + 21, 5);

    assertThat(power("160:StCha:DCW + 160:1:DCW + 160:4:DCW if any", "1")).isEqualTo(905);
  }

  @Test
  void a_write_is_scaled_and_follows_a_model_that_has_moved() throws Exception {
    int before = box.addModel(1, 124, 24);
    PowerSetPoint rate =
        (PowerSetPoint) open(Map.of("state", "124:ChaGriSet", "set_point", "124:OutWRte"));
    assertThat(rate.power()).isEqualTo(Power.ZERO);
    box.restartChain(1, 40_000);
    box.addModel(1, 103, 50);
    int after = box.addModel(1, 124, 24);
    box.set(1, "holding", after + 25, -2);

    rate.setPower(new Power(-40));

    assertThat(List.of(box.get(1, before + 12), (int) (short) box.get(1, after + 12)))
        .containsExactly(0, -4000);
  }

  @Test
  void only_a_control_can_be_written() {
    for (String point : List.of("123:Conn", "121:WMax")) {
      MapSettings settings = new MapSettings(Map.of("host", "h", "state", point));
      new ModbusDriver().configure(settings);
      assertThat(settings.mistakes).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sma-sunny-boy-2023-08-10, false",
    "sma-sunny-boy-2025-05-18, true",
    "sma-sunny-boy-2025-06-08-night, false",
    "fimer-pvs-2024-07-22, false",
    "emulated-der, false"
  })
  void a_dump_reads_as_the_alliances_own_library_reads_it(String name, boolean rtu)
      throws Exception {
    JsonNode expected =
        JSON.readTree(Recordings.file("sunspec/dumps/" + name + ".expected.json").toFile());
    try (PymodbusDump dump =
            new PymodbusDump(Recordings.file("sunspec/dumps/" + name + ".txt"), rtu);
        Registers registers =
            new Registers(
                Endpoint.read(
                        new MapSettings(Map.of("host", dump.address(), "rtu", rtu ? "yes" : "no")))
                    .orElseThrow(),
                new Bus.Pace(Duration.ofSeconds(10), Duration.ZERO, Duration.ZERO),
                false)) {
      SunSpecMap map = new SunSpecMap(registers, 1);

      // That library leaves out the makers' own models.
      assertThat(map.models)
          .filteredOn(model -> model.id() < 65_000)
          .containsExactlyElementsOf(
              expected
                  .valueStream()
                  .map(
                      model ->
                          new SunSpecMap.Model(
                              model.get("model").asInt(),
                              model.get("address").asInt(),
                              model.get("length").asInt()))
                  .toList());
      int compared = 0;
      for (JsonNode model : expected) {
        for (Point point : Point.KNOWN.values()) {
          JsonNode value = model.path("points").path(point.name());
          if (point.model() == model.get("model").asInt() && !value.isMissingNode()) {
            Located located = map.locate(List.of(point)).orElseThrow();
            Formula.Reading read = located.in(registers.readAll(Set.copyOf(located.spans())), -1);
            assertThat(value.isTextual() ? read.text() : read.number().orElse(null))
                .as(point.toString())
                .isEqualTo(
                    value.isTextual()
                        ? value.asText()
                        : value.isNull() ? null : (Object) value.asDouble());
            compared++;
          }
        }
      }
      assertThat(compared).isGreaterThan(10);
    }
  }

  @Test
  void each_point_is_where_the_alliances_model_has_it() throws IOException {
    for (Point point : Point.KNOWN.values()) {
      JsonNode group =
          JSON.readTree(Recordings.file("sunspec/models/model_" + point.model() + ".json").toFile())
              .get("group");
      Map<String, Integer> fixed = offsets(group);
      JsonNode home = fixed.containsKey(point.name()) ? group : group.get("groups").get(0);
      JsonNode defined =
          home.get("points")
              .valueStream()
              .filter(each -> each.get("name").asText().equals(point.name()))
              .findFirst()
              .orElseThrow();

      assertThat(List.of(point.offset(), point.factorOffset(), point.type()))
          .as(point.toString())
          .containsExactly(
              offsets(home).get(point.name()),
              fixed.getOrDefault(defined.path("sf").asText(), 0),
              defined
                  .get("type")
                  .asText()
                  .replaceAll("enum|bitfield", "uint")
                  .replace("count", "uint16")
                  .replace("string", "text" + defined.get("size")));
      assertThat(!point.isWritable() || defined.path("access").asText().equals("RW"))
          .as(point.toString())
          .isTrue();
    }
  }

  private static Map<String, Integer> offsets(JsonNode group) {
    Map<String, Integer> offsets = new HashMap<>();
    int at = 0;
    for (JsonNode point : group.get("points")) {
      offsets.put(point.get("name").asText(), at);
      at += point.get("size").asInt();
    }
    return offsets;
  }
}
