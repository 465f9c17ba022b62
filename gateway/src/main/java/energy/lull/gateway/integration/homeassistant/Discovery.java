package energy.lull.gateway.integration.homeassistant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;

/**
 * The message that makes Lull one device with all its entities. Every state is a field of one JSON
 * message.
 */
final class Discovery {
  private final Bridge bridge;
  private final ObjectNode components = Json.object();

  private Discovery(Bridge bridge) {
    this.bridge = bridge;
  }

  static ObjectNode of(Bridge bridge, Home home) {
    Discovery all = new Discovery(bridge);
    String currency = home.currency().getCurrencyCode();
    all.sensor("price", "Price")
        .put("unit_of_measurement", currency + "/kWh")
        .put("state_class", "measurement");
    all.sensor("saved", "Saved")
        .put("unit_of_measurement", currency)
        .put("device_class", "monetary")
        .put("state_class", "total");
    all.control("number", "away", "Away for")
        .put("min", 0)
        .put("max", 366)
        .put("step", 1)
        .put("mode", "box")
        .put("unit_of_measurement", "d")
        .setAll(all.state("away"));
    if (home.site().metered()) {
      all.energy("imported", "Drawn from the grid");
      all.energy("exported", "Fed in");
    }
    home.equipment().forEach(each -> all.add(each, home));
    ObjectNode message = Json.object().put("availability_topic", bridge.topic("availability"));
    message.putObject("device").put("name", "Lull").putArray("identifiers").add(bridge.id());
    message.putObject("origin").put("name", "Lull");
    return message.set("components", all.components);
  }

  private void add(Equipment equipment, Home home) {
    String name = equipment.name();
    String key = Bridge.key(home, name);

    sensor(key + "/next_start", name + " next start").put("device_class", "timestamp");
    sensor(key + "/reason", name + " reason");
    if (home.appliance(name).isPresent()) {
      energy(key + "/energy", name + " energy");
      control("button", key + "/run_now", name + " run now");
      control("text", key + "/ready_by", name + " ready by")
          .put("pattern", "^(\\d?\\d:\\d\\d)?$")
          .setAll(state(key + "/ready_by"));
    } else if (equipment.canBoost()) {
      control("button", key + "/boost", name + " boost");
    }
  }

  private void energy(String field, String name) {
    sensor(field, name)
        .put("unit_of_measurement", "kWh")
        .put("device_class", "energy")
        .put("state_class", "total_increasing");
  }

  private ObjectNode sensor(String field, String name) {
    return entity("sensor", field, name).setAll(state(field));
  }

  private ObjectNode control(String platform, String field, String name) {
    return entity(platform, field, name).put("command_topic", bridge.topic(field + "/set"));
  }

  private ObjectNode state(String field) {
    return Json.object()
        .put("state_topic", bridge.topic("state"))
        .put("value_template", "{{ value_json['" + field + "'] }}");
  }

  private ObjectNode entity(String platform, String field, String name) {
    String id = field.replace('/', '_');
    return components
        .putObject(id)
        .put("platform", platform)
        .put("unique_id", bridge.id() + "_" + id)
        .put("name", name);
  }
}
