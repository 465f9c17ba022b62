package energy.lull.gateway.config;

import energy.lull.gateway.device.Presets;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.model.home.Appliance;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The types of appliance and the presets that Lull comes with. */
public final class Catalogue {
  static final String TYPES = "appliance-types.yaml";

  private final ConfigText types = new ConfigText(TextFile.resource(Catalogue.class, TYPES));
  private final Presets presets = new Presets();
  private final Map<String, ConfigText> read = new HashMap<>();

  /** The type that a name holds: "Garage car" is a car. */
  public static Optional<String> typeIn(String name, Collection<String> types) {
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

  public Set<String> presets() {
    return presets.names();
  }

  public String title(String preset) {
    return presets().contains(preset) ? preset(preset).at("title").asText(preset) : preset;
  }

  /**
   * The driver of each preset that is for a plug, a relay, a charger or a meter, and needs no more
   * than an address.
   */
  public Map<String, String> drivers() {
    Map<String, String> drivers = new LinkedHashMap<>();
    presets().stream()
        .filter(name -> !presets.role(name).matches("inverter|thermometer"))
        .forEach(name -> drivers.put(name, preset(name).at("driver").asText()));
    return drivers;
  }

  private ConfigText preset(String name) {
    return read.computeIfAbsent(name, any -> new ConfigText(presets.text(name)));
  }
}
