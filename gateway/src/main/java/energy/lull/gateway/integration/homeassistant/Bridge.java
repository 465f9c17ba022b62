package energy.lull.gateway.integration.homeassistant;

import energy.lull.drivers.Settings;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.model.home.Home;
import java.util.stream.Collectors;

/**
 * The settings of the block {@code home_assistant}.
 *
 * @param id tells this gateway from another on the same broker
 */
public record Bridge(Mailbox.Address broker, String prefix, String id) {
  public static Bridge read(Settings settings) {
    return new Bridge(
        Mailbox.Address.read(settings),
        settings.optional("prefix", Mailbox::topic).orElse("homeassistant"),
        settings.optional("id", Bridge::id).orElse("lull"));
  }

  /** An appliance's id in the letters that topics and Home Assistant's ids allow. */
  static String key(Home home, String name) {
    return home.slugOf(name)
        .codePoints()
        .mapToObj(
            letter ->
                letter < 128 ? Character.toString(letter) : "_" + Integer.toHexString(letter) + "_")
        .collect(Collectors.joining());
  }

  String topic(String tail) {
    return id + "/" + tail;
  }

  private static String id(String text) {
    if (!text.matches("[A-Za-z0-9_-]{1,40}")) {
      throw new IllegalArgumentException("an id has only letters, digits, _ and -");
    }
    return text;
  }
}
