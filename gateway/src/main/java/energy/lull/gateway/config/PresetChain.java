package energy.lull.gateway.config;

import energy.lull.gateway.device.Presets;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the preset that a block names, among the household's own and Lull's, with those that it is
 * {@code like}.
 */
final class PresetChain {
  private static final int LONGEST = 4;

  private final Presets packed = new Presets();
  private final Map<String, Section> own = new LinkedHashMap<>();
  private final Set<Section> toFinish = new LinkedHashSet<>();

  PresetChain(Section top) {
    top.section("presets").namedSections().forEach(each -> own.put(each.name(), each));
  }

  boolean knows(String name) {
    return choices().keySet().stream()
        .anyMatch(each -> Spelling.plain(each).equals(Spelling.plain(name)));
  }

  /** The first has the last word. It is empty if the block names none, or none that exists. */
  List<Section> of(Section block) {
    List<Section> chain = new ArrayList<>();
    Optional<Section> next = block.optional("preset", name -> named(name, chain));
    while (next.isPresent() && chain.size() < LONGEST) {
      chain.add(next.get());
      next = next.get().optional("like", name -> named(name, chain));
    }
    return chain;
  }

  /** Has a block fall back on a chain, in each preset first on the part that it is for. */
  void apply(List<Section> chain, Section block, @Nullable InverterPart part) {
    for (Section preset : chain) {
      if (part != null && preset.has(part.key())) {
        Section inner = preset.section(part.key());
        block.fallBackOn(inner);
        if (own.containsValue(preset)) {
          toFinish.add(inner);
        }
      }
      block.fallBackOn(preset);
    }
  }

  void finish() {
    toFinish.forEach(Section::finish);
  }

  /** A household's preset may be like the one of Lull's whose name it takes. */
  private Section named(String typed, List<Section> chain) {
    String name = Spelling.choose(typed, choices(), Message.of("expected.preset"));
    Section mine = own.get(name);
    if (mine == null || chain.contains(mine)) {
      String known = Spelling.choose(typed, byName(packed.names()), Message.of("expected.preset"));
      return Yaml.parse(packed.text(known), new Mistakes(known));
    }
    Stream.concat(
            Stream.of("title", "asks_for", "sample"),
            Stream.of(InverterPart.values()).map(InverterPart::key))
        .forEach(mine::has);
    toFinish.add(mine);
    return mine;
  }

  private Map<String, String> choices() {
    Map<String, String> all = byName(own.keySet());
    all.putAll(byName(packed.names()));
    return all;
  }

  private static Map<String, String> byName(Set<String> names) {
    Map<String, String> all = new LinkedHashMap<>();
    names.forEach(name -> all.put(name, name));
    return all;
  }
}
