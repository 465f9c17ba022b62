package energy.lull.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.http.HttpDriver;
import energy.lull.drivers.peers.HttpThing;
import energy.lull.drivers.peers.ModbusThing;
import energy.lull.drivers.peers.PymodbusDump;
import energy.lull.drivers.peers.Recordings;
import energy.lull.gateway.device.Presets;
import energy.lull.gateway.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each preset against its own sample, and against other people's recordings. */
class PresetSamplesTest {
  private static final Pattern REGISTERS =
      Pattern.compile("unit (\\d+) (?:(holding|input) (\\d+)|model (\\d+) of (\\d+) at (\\d+))");
  private static final Presets PRESETS = new Presets();

  @AutoClose final ModbusThing box = new ModbusThing();
  private final Map<String, String> replies = new HashMap<>();

  @AutoClose
  final HttpThing server =
      new HttpThing(request -> replies.get(request.substring("GET ".length())), null);

  PresetSamplesTest() throws IOException {}

  private static JsonNode sample(String preset) {
    return new ConfigText(PRESETS.text(preset)).at("sample");
  }

  static Stream<String> withSamples() {
    return PRESETS.names().stream()
        .filter(name -> PRESETS.role(name).equals("inverter") || !sample(name).isMissingNode());
  }

  private static Map<String, Double> read(String preset, String host, String part)
      throws DeviceException {
    String block =
        "{preset: "
            + preset
            + ", host: '"
            + host
            + "'"
            + (preset.equals("powerwall") ? ", password: p" : "")
            + "}";
    Config config =
        Config.parse(
            "zone: UTC\nprices: {price: 30 ct}\nmeter: "
                + (part.equals("grid") ? block : "{preset: shelly em, host: h}")
                + "\n"
                + (part.equals("solar") ? "solar: 8 kWp\nsolar_meter: " + block + "\n" : "")
                + "appliances: {"
                + (part.equals("battery") ? "battery: {device: " + block + "}" : "")
                + "}",
            Path.of(preset));
    Wiring wiring =
        config.hardware().sensorOf(part.equals("battery") ? part : part + " meter").orElseThrow();
    try (Sensor sensor = (Sensor) wiring.opener().open(false)) {
      return sensor.read().entrySet().stream()
          .collect(
              Collectors.toMap(
                  each -> each.getKey().key(),
                  each -> Math.rint(1000 * each.getValue()) / 1000 + 0.0));
    }
  }

  private String http() {
    return "http://" + server.address();
  }

  @Test
  void the_index_lists_every_file() throws IOException {
    Path folder = Manual.ROOT.resolve("drivers/src/main/resources/energy/lull/drivers/presets");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(
              files
                  .map(file -> folder.relativize(file).toString())
                  .filter(file -> file.endsWith(".yaml")))
          .containsExactlyInAnyOrderElementsOf(
              PRESETS.names().stream()
                  .map(name -> PRESETS.role(name) + "/" + name.replace(' ', '-') + ".yaml")
                  .toList());
    }
  }

  @ParameterizedTest
  @MethodSource("withSamples")
  void a_preset_reads_its_sample(String preset) throws DeviceException {
    Map<String, Integer> models = new HashMap<>();
    sample(preset)
        .path("device")
        .forEachEntry(
            (at, value) -> {
              Matcher place = REGISTERS.matcher(at);
              if (!place.matches()) {
                replies.put(at, value.asText());
              } else if (place.group(2) != null) {
                box.set(
                    Integer.parseInt(place.group(1)),
                    place.group(2),
                    Integer.parseInt(place.group(3)),
                    value.asText());
              } else {
                int unit = Integer.parseInt(place.group(1));
                int model =
                    models.computeIfAbsent(
                        unit + " " + place.group(4),
                        any ->
                            box.addModel(
                                unit,
                                Integer.parseInt(place.group(4)),
                                Integer.parseInt(place.group(5))));
                box.set(unit, "holding", model + Integer.parseInt(place.group(6)), value.asText());
              }
            });

    assertThat(sample(preset).path("reads")).isNotEmpty();
    for (Map.Entry<String, JsonNode> part : sample(preset).path("reads").properties()) {
      assertThat(read(preset, replies.isEmpty() ? box.address() : http(), part.getKey()))
          .as(part.getKey())
          .isEqualTo(
              part.getValue()
                  .propertyStream()
                  .collect(
                      Collectors.toMap(Map.Entry::getKey, each -> each.getValue().asDouble())));
    }
    assertThat(box.heard).noneMatch(request -> request.matches(".*: (6|16) .*"));
  }

  @ParameterizedTest
  @CsvSource({
    "sma-sunny-boy-2025-05-18, 3680, 30388.53",
    "sma-sunny-boy-2025-06-08-night, 0, 30847.78",
    "fimer-pvs-2024-07-22, 141380, 459493"
  })
  void a_recorded_sunspec_inverter_needs_only_its_host(String name, double watts, double kwh)
      throws Exception {
    try (PymodbusDump dump =
        new PymodbusDump(Recordings.file("sunspec/dumps/" + name + ".txt"), false)) {
      assertThat(read("sunspec", dump.address(), "solar"))
          .isEqualTo(Map.of("power", watts, "imported", kwh));
      assertThatThrownBy(() -> read("sunspec", dump.address(), "battery"))
          .isInstanceOf(DeviceException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({"GW10K-ET, 110, 3456, 2512, 68", "GW25K-ET, 489, 2014, 0, 100"})
  void a_recorded_goodwe(String model, double grid, double solar, double battery, double charge)
      throws Exception {
    for (Map.Entry<String, Integer> frame :
        Map.of("running_data", 35_100, "meter_data", 36_000, "battery_info", 37_000).entrySet()) {
      String hex =
          Files.readString(Recordings.file("goodwe/" + model + "_" + frame.getKey() + ".hex"))
              .strip();
      box.set(
          247,
          "holding",
          frame.getValue(),
          hex.substring(10, hex.length() - 4).replaceAll("(.{4})(?!$)", "$1 "));
    }

    assertThat(
            List.of(
                read("goodwe", box.address(), "grid"),
                read("goodwe", box.address(), "solar"),
                read("goodwe", box.address(), "battery")))
        .containsExactly(
            Map.of("power", grid),
            Map.of("power", solar),
            Map.of("power", battery, "charge", charge));
  }

  @Test
  void a_recorded_fronius_at_night() throws Exception {
    replies.put(
        "/solar_api/v1/GetPowerFlowRealtimeData.fcgi",
        Files.readString(Recordings.file("fronius/GetPowerFlowRealtimeData.json")));

    assertThat(
            List.of(
                read("fronius solar api", http(), "grid"),
                read("fronius solar api", http(), "solar")))
        .containsExactly(Map.of("power", 367.722), Map.of("power", 0.0));
  }

  @Test
  void a_recorded_powerwall() throws Exception {
    replies.put(
        "/api/meters/aggregates",
        Files.readString(Recordings.file("powerwall/meters_aggregates.json")));
    replies.put("/api/system_status/soe", "{\"percentage\": 53}");

    assertThat(read("powerwall", http(), "grid"))
        .isEqualTo(Map.of("power", -5347.455, "imported", 9852.398, "exported", 5512.641));
    assertThat(read("powerwall", http(), "solar")).isEqualTo(Map.of("power", 6099.033));
    assertThat(read("powerwall", http(), "battery"))
        .isEqualTo(Map.of("power", 10.0, "charge", 53.0));
  }

  @Test
  void a_recorded_enphase() throws Exception {
    replies.put(
        "/production.json?details=1", Files.readString(Recordings.file("enphase/production.json")));
    replies.put(
        "/ivp/ensemble/power",
        Files.readString(Recordings.file("enphase/ivp_ensemble_power.json")));
    replies.put(
        "/ivp/ensemble/secctrl",
        Files.readString(Recordings.file("enphase/ivp_ensemble_secctrl.json")));

    assertThat(
            List.of(
                read("enphase", http(), "grid"),
                read("enphase", http(), "solar"),
                read("enphase", http(), "battery")))
        .containsExactly(
            Map.of("power", 129.407),
            Map.of("power", 1714.424),
            Map.of("power", 641.0, "charge", 21.0));
  }

  @ParameterizedTest
  @CsvSource({
    "fronius/GetMeterRealtimeData-System.json, Body.Data.0.PowerReal_P_Sum, -367.722145",
    "enphase/ivp_meters_readings.json, [eid=704643584].activePower, 129.407",
    "enphase/ivp_meters.json, [measurementType=storage].phaseCount, 2",
    "powerwall/system_status.json, nominal_energy_remaining, 14807",
    "powerwall/operation.json, backup_reserve_percent, 5.00002"
  })
  void a_recorded_reply_that_no_preset_needs_can_be_read_by_a_path(
      String file, String path, double value) throws Exception {
    replies.put("/", Files.readString(Recordings.file(file)));
    Wiring wiring =
        MapSettings.wiring(
            new HttpDriver(),
            Map.of("host", server.address()),
            Map.of("power", Map.of("at", "/", "path", path)));

    try (Sensor sensor = (Sensor) wiring.opener().open(false)) {
      assertThat(sensor.read().get(Quantity.POWER)).isCloseTo(value, within(1e-6));
    }
  }
}
