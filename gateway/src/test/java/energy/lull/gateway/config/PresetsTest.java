package energy.lull.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.Device;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Switch;
import energy.lull.drivers.TimedSwitch;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.peers.HttpThing;
import energy.lull.drivers.peers.Libcoap;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.drivers.peers.MqttThing;
import energy.lull.drivers.peers.Pymodbus;
import energy.lull.gateway.device.Presets;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each preset over its real transport, against recordings of real devices where there are any. */
class PresetsTest {
  @TempDir Path folder;
  @AutoClose private Mosquitto broker;
  @AutoClose private MqttThing thing;
  @AutoClose private HttpThing server;
  @AutoClose private Libcoap libcoap;
  @AutoClose private Pymodbus modbus;
  @AutoClose private Device device;
  private final Map<Quantity, Double> heard = new ConcurrentHashMap<>();

  private static String recording(String name) throws IOException {
    return Files.readString(ReferenceData.file("protocols/payloads/" + name + ".json"));
  }

  private void open(String settings, boolean switches) throws DeviceException {
    Config config =
        Config.parse(
            "zone: UTC\nprices: {price: 30 ct}\n"
                + (broker == null ? "" : "mqtt: {broker: '" + broker.address() + "'}\n")
                + "appliances: {car: {phases: 3, "
                + (switches ? "device" : "device: virtual, sensor")
                + ": {preset: "
                + settings
                + "}}}",
            Path.of("home.yaml"));
    device =
        (switches ? config.wirings().get("car") : config.sensors().get(0).wiring())
            .opener()
            .open(false);
    ((Sensor) device).listen(heard::putAll);
  }

  /** {@code expected} is such as "power=2.7 imported=7.3", and is all that may be read. */
  private void reads(String expected) {
    Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
    Pattern.compile("(\\w+)=(\\S+)")
        .matcher(expected)
        .results()
        .forEach(
            each ->
                values.put(
                    Quantity.valueOf(each.group(1).toUpperCase(Locale.ROOT)),
                    Double.valueOf(each.group(2))));
    await()
        .pollInSameThread()
        .untilAsserted(
            () -> {
              heard.putAll(((Sensor) device).read());
              assertThat(heard).containsOnlyKeys(values.keySet());
            });
    values.forEach(
        (quantity, value) ->
            assertThat(heard.get(quantity)).as(quantity.key()).isCloseTo(value, within(1e-3)));
  }

  private void behindABroker() throws Exception {
    broker = new Mosquitto(folder);
    thing = new MqttThing(broker);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shelly gen1    | shelly-plug-s-gen1/status | false | power=0 imported=0.043867
      shelly gen2    | shelly-plus-1pm/status    | false | power=0 imported=0.110046
      shelly gen2    | shelly-plus-plug-s/status | true  | power=2.7 imported=7.258589
      openevse       | openevse/status           | false | current_l1=0 imported=998
      shelly em      | shelly-em-gen1/status     | | power=-620.34 imported=401.4729 exported=653.6737
      shelly pro 3em | shelly-pro-3em/status     | | power=558.965 power_l1=375.5 power_l2=170.8 power_l3=12.7 current_l1=2.392 current_l2=1.037 current_l3=0.428
      homewizard p1  | homewizard-p1/v1-data     | | power=-543 power_l1=-676 power_l2=133 power_l3=0 current_l1=-4 current_l2=2 current_l3=0 imported=13779.338 exported=0
      homewizard p1  | homewizard-p1/v1-data-minimal      | | power=-543 power_l1=-676 power_l2=133 power_l3=0 imported=13779.338 exported=4162.461
      homewizard p1  | homewizard-p1/v1-data-single-phase | | power=-543 power_l1=-676 imported=13779.338 exported=4162.461
      """)
  void a_recording_reads_right_over_http(String preset, String file, Boolean on, String values)
      throws Exception {
    String reply = recording(file);
    server =
        new HttpThing(
            request ->
                request.matches("GET (/status|/rpc/Shelly.GetStatus|/api/v1/data)") ? reply : null,
            null);
    open(preset + ", host: '" + server.address() + "'", on != null);

    reads(values);
    if (on != null) {
      assertThat(((Switch) device).isOn()).isEqualTo(on);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tasmota          | tasmota/tele-sensor              | tele/t/SENSOR   | | power=0 imported=0.001
      tasmota          | tasmota/status-sns-energy        | stat/t/STATUS10 | | power=47.11 imported=1290.396
      tasmota          | tasmota/status-sns-two-channels  | stat/t/STATUS10 | | power=8.15 imported=0.077
      tasmota          | tasmota/tele-state               | tele/t/STATE    | false | ''
      tasmota sml      | tasmota-sml/status-sns           | stat/t/STATUS10 | | power=-894 imported=34507.4761 exported=14737.1422
      tasmota sml      | tasmota-sml/status-sns-phases    | stat/t/STATUS10 | | power=-36 power_l1=60 power_l2=-111 power_l3=14 imported=2687.3687 exported=582.4569
      zigbee2mqtt      | zigbee2mqtt/ts011f-state         | zigbee2mqtt/t   | false | power=0 imported=12.05
      zigbee2mqtt      | zigbee2mqtt/ts0121-state         | zigbee2mqtt/t   | true  | power=0 imported=1.54
      shelly gen2 mqtt | shelly-1-mini-gen3/events-rpc    | t/events/rpc    | false | ''
      shelly gen2 mqtt | shelly-plus-plug-s/status        | lull/t/rpc      | true  | power=2.7 imported=7.258589
      """)
  void a_recording_reads_right_over_mqtt(
      String preset, String file, String topic, Boolean on, String values) throws Exception {
    String payload =
        topic.startsWith("lull")
            ? "{\"id\": 1, \"result\": " + recording(file) + "}"
            : recording(file);
    behindABroker();
    thing.on(
        (asked, any) -> {
          if (asked.matches("cmnd/t/.*|t/rpc|zigbee2mqtt/t/get")) {
            thing.say(topic, payload);
          }
        });
    open(preset + ", topic: t", on != null);

    if (on != null) {
      assertThat(((Switch) device).isOn()).isEqualTo(on);
    }
    reads(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shelly coiot     | shelly-plug-s-gen1/cit-s | power=0 imported=0
      shelly coiot     | shelly-1pm-gen1/cit-s    | power=0 imported=0
      shelly 3em coiot | shelly-3em-gen1/cit-s    | power_l1=6.74 power_l2=0 power_l3=0 current_l1=0.07 current_l2=0.01 current_l3=0.01
      """)
  void a_recording_reads_right_over_coap(String preset, String file, String values)
      throws Exception {
    String payload = recording(file);
    libcoap = new Libcoap();
    libcoap.put("cit/s", payload);
    open(preset + ", host: '" + libcoap.url("") + "'", false);

    reads(values);
    reads(values);
  }

  @ParameterizedTest
  @CsvSource({
    "ipso power meter, 3305/0/5800, power=21.5",
    "ipso thermometer, 3303/0/5700, temperature=21.5"
  })
  void an_ipso_object_is_read_at_its_path(String preset, String path, String values)
      throws Exception {
    libcoap = new Libcoap();
    libcoap.put(path, "21.5");
    open(preset + ", host: '" + libcoap.url("") + "'", false);

    reads(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "unit_id: 1 |",
        "imported: none, exported: none |",
        "imported: {at: input 72 float32, unit: kWh} | imported=1234"
      })
  void an_sdm630_gives_a_counter_only_if_asked(String settings, String counter) throws Exception {
    modbus = new Pymodbus();
    Map.of(12, 100, 14, -200, 16, 400, 52, 300, 72, 1234, 74, 56)
        .forEach(
            (register, value) -> modbus.register("input " + register + " 32bit_float > " + value));
    open("eastron sdm630, " + settings + ", host: '" + modbus.address() + "'", false);

    reads("power=300 power_l1=100 power_l2=-200 power_l3=400 " + (counter == null ? "" : counter));
  }

  @Test
  void dsmr_reader_gives_kilowatts_as_text() throws Exception {
    behindABroker();
    open("dsmr-reader", false);
    ((Sensor) device).read();

    thing.say(
        "dsmr/json",
        "{'electricity_currently_delivered': '0.250', 'electricity_currently_returned': '1.000', 'electricity_delivered_1': '10.5', 'electricity_delivered_2': '2', 'phase_currently_delivered_l2': null}"
            .replace('\'', '"'));

    reads("power=-750 imported=12.5");
  }

  @Test
  void a_tasmota_plug_is_leased_by_its_timer_which_a_plain_command_ends() throws Exception {
    behindABroker();
    AtomicReference<String> state = new AtomicReference<>("ON");
    thing.on(
        (topic, payload) -> {
          if (topic.equals("cmnd/t/POWER1")) {
            thing.say(
                "stat/t/RESULT",
                "{\"POWER\":\""
                    + state.updateAndGet(old -> payload.isEmpty() ? old : payload)
                    + "\"}");
          }
        });
    open("tasmota, topic: t", true);

    ((TimedSwitch) device).setOnFor(false, Duration.ofMinutes(15));
    ((Switch) device).setOn(true);

    assertThat(thing.heard)
        .containsSubsequence(
            "cmnd/t/POWER1 OFF",
            "cmnd/t/TimedPower1 900000,OFF",
            "cmnd/t/TimedPower1 ",
            "cmnd/t/POWER1 ON");
  }

  @Test
  void a_shelly_of_either_generation_is_switched_over_mqtt() throws Exception {
    behindABroker();
    thing.on(
        (topic, payload) -> {
          if (topic.equals("t/rpc")
              && Json.parse(payload).get("method").text().equals("Shelly.GetStatus")) {
            thing.say("lull/t/rpc", "{\"result\": {\"switch:1\": {\"output\": false}}}");
          } else if (topic.equals("shellies/t/command")) {
            thing.say("shellies/t/relay/0", "overpower");
            thing.say("shellies/t/relay/0/energy", "120000");
          }
        });
    open("shelly gen2 mqtt, topic: t, channel: 1", true);
    ((TimedSwitch) device).setOnFor(false, Duration.ofMinutes(15));
    device.close();
    open("shelly gen1 mqtt, topic: t", true);
    ((Switch) device).setOn(false);

    reads("imported=2");
    assertThat(thing.heard)
        .contains("shellies/t/relay/0/command off")
        .anyMatch(message -> message.endsWith("{\"id\":1,\"on\":false,\"toggle_after\":900}}"));
  }

  @Test
  void a_go_e_gets_whole_amperes_rounded_down_and_tells_of_its_car() throws Exception {
    Map<String, String> keys = new ConcurrentHashMap<>(Map.of("amp", "16", "frc", "1"));
    server =
        new HttpThing(
            request -> {
              Pattern.compile("/api/set\\?(\\w+)=(\\d+)")
                  .matcher(request)
                  .results()
                  .forEach(set -> keys.put(set.group(1), set.group(2)));
              return "{\"amp\":"
                  + keys.get("amp")
                  + ",\"frc\":"
                  + keys.get("frc")
                  + ",\"ama\":16,\"car\":4,\"eto\":5500,\"nrg\":[230,230,230,0,7,7,7,1,1,1,0,4800,0,0,0,0]}";
            },
            null);
    open("go-e, host: '" + server.address() + "'", true);

    ((PowerSetPoint) device).setPower(new Power(5400));
    ((Switch) device).setOn(true);

    assertThat(keys).isEqualTo(Map.of("amp", "7", "frc", "2"));
    assertThat(((PowerSetPoint) device).power()).isEqualTo(new Power(4830));
    reads("power=4800 imported=5.5 contact=1 full=1");

    ((PowerSetPoint) device).setPower(Power.ofKw(22));
    assertThat(keys).containsEntry("amp", "16");
  }

  @Test
  void an_openevse_is_read_without_a_claim_and_gets_a_whole_one_each_time() throws Exception {
    AtomicReference<String> claim = new AtomicReference<>("{}");
    server =
        new HttpThing(
            request -> {
              if (request.startsWith("POST /claims/19541 ")) {
                claim.set(request.substring(19));
                return "{}";
              }
              return switch (request) {
                case "GET /claims" ->
                    "[{\"client\": 1, \"max_current\": 20}, "
                        + claim.get().replace("{\"", "{\"client\": 19541, \"")
                        + "]";
                case "GET /status" ->
                    "{\"pilot\": 16, \"state\": "
                        + (claim.get().contains("disabled") ? 254 : 3)
                        + "}";
                default -> null;
              };
            },
            null);
    open("openevse, host: '" + server.address() + "'", true);
    PowerSetPoint charger = (PowerSetPoint) device;
    assertThat(charger.power()).isEqualTo(new Power(11_040));

    charger.setPower(new Power(4140));
    ((Switch) device).setOn(false);
    ((Switch) device).setOn(true);

    assertThat(claim).hasValue("{\"state\":\"active\",\"max_current\":6,\"auto_release\":false}");
    assertThat(charger.power()).isEqualTo(new Power(4140));
  }

  @Test
  void a_homewizard_with_one_tariff_has_its_counters() throws Exception {
    server =
        new HttpThing(
            request -> "{\"total_power_import_t1_kwh\": 12.5, \"total_power_export_t1_kwh\": 3}",
            null);
    open("homewizard p1, host: '" + server.address() + "'", false);

    reads("imported=12.5 exported=3");
  }

  @Test
  void a_tasmota_may_count_each_channel_by_itself() throws Exception {
    behindABroker();
    thing.on(
        (topic, payload) -> {
          if (topic.equals("cmnd/t/Status")) {
            thing.say(
                "stat/t/STATUS10",
                "{\"StatusSNS\": {\"ENERGY\": {\"Power\": [5, 60], \"Total\": [1.5, 7]}}}");
          }
        });
    open("tasmota, topic: t, channel: 2, power_index: 1", true);

    reads("power=60 imported=7");
  }

  @Test
  void every_preset_needs_no_more_than_its_address() {
    Presets presets = new Presets();
    presets.names().stream()
        .filter(name -> !presets.role(name).equals("inverter"))
        .forEach(
            name -> {
              Section preset = Yaml.parse(presets.text(name), new Mistakes(name));
              String driver = preset.optional("driver", text -> text).orElseThrow();
              String address =
                  Map.of("mqtt", "broker: b, topic: t", "gpio", "pin: 4")
                      .getOrDefault(driver, "host: 'h:8088'");
              String block = "{preset: " + name + ", " + address + "}";
              Config config =
                  Config.parse(
                      "zone: UTC\nprices: {price: 30 ct}\nappliances: {car: {phases: 1, "
                          + ((preset.has("state") || driver.equals("gpio"))
                              ? "device: "
                              : "device: virtual, sensor: ")
                          + block
                          + "}}",
                      Path.of(name));
              assertThat(
                      config.sensors().size()
                          + (config.wirings().get("car").is(Wiring.Trait.VIRTUAL) ? 0 : 1))
                  .as(name)
                  .isPositive();
            });
  }

  @Test
  void a_household_can_write_a_preset_of_its_own() {
    Config config =
        Config.parse(
            """
        zone: UTC
        prices: {price: 30 ct}
        presets:
          esphome: {driver: mqtt, state: "{node}/state", switch_on: {at: "{node}/command", send: "ON"}, switch_off: {at: "{node}/command", send: "OFF"}}
        appliances:
          dryer: {device: {preset: esphome, broker: b, node: cellar}}
        """,
            Path.of("home.yaml"));

    assertThat(config.wirings().get("dryer").address()).isEqualTo("mqtt://b cellar/state");
  }
}
