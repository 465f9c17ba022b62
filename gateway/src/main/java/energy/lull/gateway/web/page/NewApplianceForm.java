package energy.lull.gateway.web.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Catalogue;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.config.Logins;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.server.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Adds an appliance from a type and a preset, or the grid meter. */
final class NewApplianceForm {
  private static final String METER = "grid meter";
  private static final String VIRTUAL = "virtual";
  private static final String RELAY = "gpio";
  private static final Set<String> NOT_OFFERED =
      Set.of("washing machine", "tank", "water heater", "cycle", "runtime", "energy");

  private static final List<String> WITH_JOBS =
      List.of("dishwasher", "dryer", "washer", "pool pump", "dehumidifier", "car");

  private static final List<String> CYCLES = List.of("dishwasher", "dryer", "washer");

  private NewApplianceForm() {}

  static Form of(ConfigText config) {
    Catalogue catalogue = new Catalogue();
    Map<String, String> drivers = catalogue.drivers();

    drivers.put(RELAY, RELAY);
    Function<String, List<String>> presets =
        pattern ->
            drivers.keySet().stream()
                .filter(preset -> requireNonNull(drivers.get(preset)).matches(pattern))
                .toList();
    BiFunction<String, String, Field> blank =
        (label, name) -> new Field(config, label, "no such key", name);
    List<Field> device =
        List.of(
            blank
                .apply("Its address", "host")
                .hint("192.168.1.40")
                .when("preset", presets.apply("http|coap|modbus|p1|sml")),
            blank
                .apply("Or its serial port", "serial")
                .help("Such as /dev/ttyUSB0.")
                .when("preset", presets.apply("modbus|p1|sml")),
            blank.apply("Its topic", "topic").when("preset", presets.apply("mqtt")),
            blank
                .apply("MQTT broker", "broker")
                .hint(config.at("mqtt", "broker").asText("192.168.1.10"))
                .when("preset", presets.apply("mqtt")),
            blank
                .apply("User, if it has a login", "user")
                .when("preset", presets.apply("http|mqtt")),
            blank.apply("Password", "password").secret().when("preset", presets.apply("http|mqtt")),
            blank.apply("GPIO pin", "pin").hint("17").when("preset", presets.apply(RELAY)),
            blank
                .apply("On when low", "active_low")
                .flag(false)
                .when("preset", presets.apply(RELAY)));
    Stream<String> types =
        Stream.concat(
            catalogue.types().stream().filter(type -> !NOT_OFFERED.contains(type)),
            Stream.of(METER));
    Stream<String> choices =
        drivers.keySet().stream()
            .sorted(
                Comparator.comparing(
                    preset ->
                        catalogue.title(preset).matches("Meter.*|Charger.*")
                            ? catalogue.title(preset)
                            : ""))
            .flatMap(
                preset ->
                    Stream.of(
                        preset,
                        preset.equals(RELAY) ? "Relay: on a GPIO pin" : catalogue.title(preset)));
    List<Field> connection =
        new ArrayList<>(
            List.of(
                blank
                    .apply("Device", "preset")
                    .choice(
                        Stream.concat(Stream.of(VIRTUAL, "Virtual, to try Lull out"), choices)
                            .toList())));
    connection.addAll(device);
    connection.add(
        blank
            .apply("Charges on", "phases")
            .choice(List.of("", "Not known", "1", "One phase", "3", "Three phases"))
            .when("type", List.of("car")));
    connection.add(
        blank
            .apply("Thermometer", "thermometer")
            .hint("28-0316a2793bff")
            .help("A DS18B20's id or a Zigbee2MQTT name. A virtual device needs none.")
            .when("type", List.of("hot water", "heat pump", "air conditioner")));
    List<Form.Group> groups =
        List.of(
            new Form.Group(
                "What it is",
                blank
                    .apply("Type", "type")
                    .choice(
                        types.flatMap(type -> Stream.of(type, Renderer.sentence(type))).toList()),
                blank.apply("Name", "name").help("Leave it empty to name it after its type."),
                blank
                    .apply("It runs", "schedule")
                    .choice(List.of("", "Every day", "on request", "Only when I ask"))
                    .help(
                        "Every day includes today, perhaps at once. You can set its hours afterwards.")
                    .when("type", WITH_JOBS),
                blank
                    .apply("Wait when I press start", "detect_start")
                    .flag(false)
                    .help(
                        "In place of a schedule. Needs a metering plug, and a machine that carries on after a power cut.")
                    .when("type", CYCLES)),
            new Form.Group("How it is connected", connection));
    return new Form(
        "Add an appliance",
        groups,
        List.of(),
        Form.Trial.DEVICE,
        posted -> patch(config, device, posted));
  }

  static String nameIn(Fields posted) {
    return posted.get("type").equals(METER)
        ? Site.GRID_METER
        : posted.get("name").isEmpty() ? Renderer.sentence(posted.get("type")) : posted.get("name");
  }

  private static ObjectNode patch(ConfigText config, List<Field> settings, Fields posted) {
    if (posted.get("type").isEmpty() || posted.get("preset").isEmpty()) {
      throw new BadInput("choose a type and a device");
    }
    ObjectNode block =
        Json.object()
            .put(posted.get("preset").equals(RELAY) ? "driver" : "preset", posted.get("preset"));
    settings.stream()
        .filter(field -> field.applies(posted) && !posted.get(field.name()).equals(field.value()))
        .forEach(field -> block.put(field.name(), posted.get(field.name())));
    if (block.has("broker")
        && !block.has("password")
        && !config.at("mqtt", "password").isMissingNode()
        && !config.at("mqtt", "broker").isMissingNode()
        && !Logins.hostOf(posted.get("broker"))
            .equals(Logins.hostOf(config.at("mqtt", "broker").asText()))) {
      throw new BadInput("another broker than the home's needs a user and password of its own");
    }
    JsonNode device = posted.get("preset").equals(VIRTUAL) ? block.textNode(VIRTUAL) : block;
    if (!(posted.get("type").equals(METER)
            ? config.at("meter")
            : config.at("appliances", nameIn(posted)))
        .isMissingNode()) {
      throw new BadInput("the home has " + BadInput.quote(nameIn(posted)) + " already");
    }
    if (posted.get("type").equals(METER)) {
      return Json.object().set("meter", device);
    }
    ObjectNode appliance = Json.object().put("type", posted.get("type")).set("device", device);
    if (posted.get("type").equals("car") && !posted.get("phases").isEmpty()) {
      appliance.put("phases", posted.get("phases"));
    }
    if (CYCLES.contains(posted.get("type")) && posted.get("detect_start").equals("yes")) {
      appliance.put("detect_start", "yes");
    } else if (WITH_JOBS.contains(posted.get("type")) && !posted.get("schedule").isEmpty()) {
      appliance.put("schedule", posted.get("schedule"));
    }
    String thermometer = posted.get("thermometer");
    if (!thermometer.isEmpty()) {
      appliance.set(
          "sensor",
          thermometer.startsWith("28-")
              ? Json.object().put("driver", "ds18b20").put("id", thermometer)
              : Json.object().put("preset", "zigbee2mqtt thermometer").put("topic", thermometer));
    }
    return Json.object().set("appliances", Json.object().set(nameIn(posted), appliance));
  }
}
