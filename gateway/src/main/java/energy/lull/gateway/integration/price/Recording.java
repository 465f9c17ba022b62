package energy.lull.gateway.integration.price;

import energy.lull.gateway.input.Json;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reply of some service. It is parsed once, however many services look at it. */
public final class Recording {
  private final String text;
  private @Nullable Json json;

  Recording(String text) {
    this.text = text.strip();
  }

  String text() {
    return text;
  }

  boolean isXml() {
    return text.startsWith("<");
  }

  boolean isJson() {
    return text.startsWith("{") || Pattern.compile("\\[\\s*[\\[{\\]]").matcher(text).lookingAt();
  }

  /** Its JSON, if any of these fields occurs in it. */
  Optional<Json> jsonWith(String... fields) {
    if (!isJson()
        || Stream.of(fields)
            .noneMatch(
                field ->
                    text.contains("\"" + field + "\"") || text.contains("\"" + field + "\\\""))) {
      return Optional.empty();
    }
    json = json == null ? Json.parse(text) : json;
    return Optional.of(json);
  }
}
