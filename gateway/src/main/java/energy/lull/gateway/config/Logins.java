package energy.lull.gateway.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import java.util.List;

/**
 * A secret belongs to its service and host, and is never sent to another that takes their place.
 */
public final class Logins {
  private static final List<String> SECRETS = List.of("token", "password", "key", "client_secret");
  private static final List<String> PLACES = List.of("source", "host", "url", "broker");

  private Logins() {}

  /** The host's name in an address of any form, or a service's name. */
  public static String hostOf(String address) {
    return Spelling.plain(
        address
            .replaceFirst("^\\w+://", "")
            .replaceFirst("[/?].*", "")
            .replaceFirst(".*@", "")
            .replaceFirst(":\\d+$", ""));
  }

  /** The patch, which now also removes each secret whose block it points elsewhere without one. */
  static JsonNode leftBehind(JsonNode written, JsonNode patch) {
    if (!(patch instanceof ObjectNode block) || !written.isObject()) {
      return patch;
    }
    ObjectNode result = Json.object();
    block.forEachEntry((key, value) -> result.set(key, leftBehind(at(written, key), value)));
    boolean moves =
        PLACES.stream()
            .anyMatch(
                key ->
                    !at(block, key).isMissingNode()
                        && !hostOf(at(block, key).asText())
                            .equals(hostOf(at(written, key).asText())));
    if (moves) {
      SECRETS.stream()
          .filter(key -> at(written, key).isValueNode() && at(block, key).isMissingNode())
          .forEach(result::putNull);
    }
    return result;
  }

  private static JsonNode at(JsonNode block, String key) {
    return YamlTree.at(block, List.of(key));
  }
}
