package energy.lull.gateway.config;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.model.home.Appliance;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The types of appliance and the presets that Lull comes with. */
public final class Catalogue {
  static final String TYPES = "appliance-types.yaml";
  static final String PRESETS = "device-presets.yaml";

  private final ConfigText types = new ConfigText(TextFile.resource(Catalogue.class, TYPES));
  private final ConfigText presets = new ConfigText(TextFile.resource(Catalogue.class, PRESETS));

  /** The type that a name holds: "Garage car" is a car. */
  static Optional<String> typeIn(String name, Collection<String> types) {
    String words = "-" + Appliance.slug(name) + "-";
    return types.stream()
        .filter(
            type ->
                words.contains("-" + Appliance.slug(type) + "-")
                    || Spelling.plain(words).equals(Spelling.plain(type)))
        .findFirst();
  }

  public List<String> types() {
    return types.at().propertyStream().map(Map.Entry::getKey).toList();
  }

  /** What an appliance has for a key that it leaves out, or nothing. */
  public String standard(String appliance, String ownType, String key) {
    return types
        .at(ownType.isEmpty() ? typeIn(appliance, types()).orElse("") : ownType, key)
        .asText();
  }

  public String title(String preset) {
    return presets.at(preset, "title").asText(preset);
  }

  /** Each preset's driver. */
  public Map<String, String> drivers() {
    Map<String, String> drivers = new LinkedHashMap<>();
    presets.at().forEachEntry((name, preset) -> drivers.put(name, preset.path("driver").asText()));
    return drivers;
  }
}
