package energy.lull.gateway.config.edit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import java.util.regex.Pattern;

/** A config as it may be shown to a stranger: no comments, logins, tokens, queries or place. */
public final class Redaction {
  private static final Pattern SECRET_KEY =
      Pattern.compile(
          ".*(password|email|token|key|user|identity|secret|latitude|longitude).*|notify");
  private static final String HIDDEN = "hidden";

  private Redaction() {}

  public static String of(ConfigText config) {
    return ConfigText.yamlOf(hidden(config.at()));
  }

  private static JsonNode hidden(JsonNode value) {
    if (value.isArray()) {
      return Json.array().addAll(value.valueStream().map(Redaction::hidden).toList());
    }
    ObjectNode object = Json.object();
    value.forEachEntry(
        (key, inner) ->
            object.set(
                key,
                SECRET_KEY.matcher(Spelling.plain(key)).matches()
                    ? object.textNode(HIDDEN)
                    : hidden(inner)));
    return value.isObject()
        ? object
        : object.textNode(
            value
                .asText()
                .replaceAll("(?s)\\?.*", "?" + HIDDEN)
                .replaceAll("(?s)(://[^/]*/|^/).*", "$1" + HIDDEN)
                .replaceAll("[^/]*@", ""));
  }
}
