package energy.lull.gateway.integration.homeassistant;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.model.home.Home;
import java.util.stream.Stream;

/** The topics and state fields that a home is announced with. */
public final class AnnouncedTopics {
  private AnnouncedTopics() {}

  public static Stream<String> of(Bridge bridge, Home home) {
    JsonNode message = Discovery.of(bridge, home);
    return Stream.concat(
        Stream.of("availability_topic", "state_topic", "command_topic")
            .flatMap(key -> message.findValuesAsText(key).stream())
            .map(topic -> "topic " + topic),
        message.findValuesAsText("unique_id").stream().map(id -> "entity " + id));
  }
}
