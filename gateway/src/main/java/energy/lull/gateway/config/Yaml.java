package energy.lull.gateway.config;

import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.text.Message;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/** Turns text into nodes that know their lines. Every value stays text, so 07:00 is no number. */
final class Yaml {
  private Yaml() {}

  /** The file's top section. A file that is not YAML fails at once. */
  static Section parse(String text, Mistakes mistakes) {
    return new Section("the file", 1, root(tidied(text), mistakes), mistakes);
  }

  /**
   * Editors that indent with tabs are common, and YAML forbids them, as it does a forum's fence.
   */
  static String tidied(String text) {
    return Pattern.compile("(?m)^[ \\t]+")
        .matcher(TextFile.withoutFence(text))
        .replaceAll(indent -> indent.group().replace("\t", "  "))
        .replace('\t', ' ');
  }

  static MappingNode root(String spaced, Mistakes mistakes) {
    LoadSettings settings = LoadSettings.builder().build();
    try {
      YamlLimits.check(new Parse(settings).parseString(spaced), mistakes);
      Node root = new Compose(settings).composeString(spaced).orElse(null);
      if (root instanceof MappingNode mapping) {
        return mapping;
      }
      mistakes.add(1, Message.of("config.no_settings"));
    } catch (MarkedYamlEngineException e) {
      boolean layout =
          e.getProblem().contains("mapping values") || e.getProblem().contains("expected");
      mistakes.add(
          line(
              e.getProblem().contains("could not find") || e.getProblem().contains("end of stream")
                  ? e.getContextMark()
                  : e.getProblemMark()),
          Message.of("config.not_yaml", e.getProblem())
              .and(
                  layout
                      ? Message.of("config.check_indentation")
                      : Message.of("config.use_quotes")));
    } catch (YamlEngineException e) {
      mistakes.add(1, Message.of("config.not_yaml", String.valueOf(e.getMessage())));
    } catch (IllegalArgumentException e) {
      // The library reports this one mistake without its line.
      int at = Math.max(0, spaced.indexOf("\\U"));
      mistakes.add(
          (int) spaced.substring(0, at + 1).lines().count(), Message.of("config.bad_escape"));
    }
    throw mistakes.asFailure();
  }

  static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(1);
  }

  /** The named blocks of a file that is packed with Lull: data, in the config file's own words. */
  static Map<String, Section> packed(String file) {
    Map<String, Section> blocks = new LinkedHashMap<>();
    parse(TextFile.resource(Yaml.class, file), new Mistakes(file))
        .namedSections()
        .forEach(block -> blocks.put(block.name(), block));
    return blocks;
  }
}
