package energy.lull.gateway.web.page;

import energy.lull.gateway.config.ConfigText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a device is, as far as its block says. What it reads and sends is edited in the file. */
final class DeviceFields {
  private static final List<String> KEYS_AND_LABELS =
      List.of(
          "host",
          "Its address",
          "url",
          "Its address",
          "broker",
          "MQTT broker",
          "topic",
          "Its topic",
          "channel",
          "Channel",
          "pin",
          "GPIO pin",
          "user",
          "User",
          "password",
          "Password");

  private DeviceFields() {}

  static Optional<Form.Group> at(ConfigText config, String... block) {
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < KEYS_AND_LABELS.size(); i += 2) {
      String[] path =
          Stream.concat(Stream.of(block), Stream.of(KEYS_AND_LABELS.get(i))).toArray(String[]::new);
      if (!config.at(path).isMissingNode()) {
        Field field = new Field(config, KEYS_AND_LABELS.get(i + 1), path);
        fields.add(field.name().equals("password") ? field.secret() : field);
      }
    }
    return fields.isEmpty()
        ? Optional.empty()
        : Optional.of(new Form.Group("How it is connected", fields));
  }

  static Form meter(ConfigText config) {
    List<Form.Group> groups = at(config, "meter").stream().toList();
    return new Form(
        "Grid meter",
        groups,
        List.of(),
        groups.isEmpty() ? Form.Trial.NONE : Form.Trial.DEVICE,
        posted -> Form.changes(groups, posted));
  }
}
