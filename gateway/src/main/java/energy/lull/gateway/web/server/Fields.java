package energy.lull.gateway.web.server;

import energy.lull.gateway.text.BadInput;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A form or a query. A field that is missing is empty. */
public record Fields(Map<String, List<String>> values) {
  public static final Fields NONE = new Fields(Map.of());
  private static final int MOST = 500;

  static Fields parse(String encoded) {
    String[] pairs = encoded.split("&", MOST + 1);
    if (pairs.length > MOST) {
      throw new BadInput("a form or query may have " + MOST + " fields at most");
    }
    Map<String, List<String>> values = new LinkedHashMap<>();
    try {
      for (String pair : pairs) {
        String[] parts = pair.split("=", 2);
        values
            .computeIfAbsent(
                URLDecoder.decode(parts[0], StandardCharsets.UTF_8), any -> new ArrayList<>())
            .add(parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
      }
    } catch (IllegalArgumentException e) {
      throw new BadInput("the form or query is not encoded properly");
    }
    return new Fields(values);
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public String get(String name) {
    return exact(name).strip();
  }

  /** With its spaces, as a password needs. */
  public String exact(String name) {
    return all(name).stream().findFirst().orElse("");
  }

  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }
}
