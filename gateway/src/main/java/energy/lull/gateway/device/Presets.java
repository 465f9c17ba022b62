package energy.lull.gateway.device;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Driver;
import energy.lull.gateway.input.TextFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The presets that Lull comes with, one file each among the drivers. A file is read only when it is
 * asked for.
 */
public final class Presets {
  private static final String FOLDER = "presets/";

  private final Map<String, String> roles = new LinkedHashMap<>();

  public Presets() {
    TextFile.resource(Driver.class, FOLDER + "index.txt")
        .lines()
        .filter(line -> !line.startsWith("#"))
        .forEach(
            line ->
                roles.put(
                    line.substring(line.indexOf('/') + 1), line.substring(0, line.indexOf('/'))));
  }

  public Set<String> names() {
    return roles.keySet();
  }

  public String role(String name) {
    return requireNonNull(roles.get(name));
  }

  public String text(String name) {
    return TextFile.resource(Driver.class, file(name));
  }

  private String file(String name) {
    return FOLDER + role(name) + "/" + name.replace(' ', '-') + ".yaml";
  }
}
