package energy.lull.gateway.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Converts between YAML and a tree of strings. Keys match as the config's do, whatever their case
 * and separators.
 */
final class YamlTree {
  private static final Pattern PLAIN =
      Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{N} ./%°_+-]|:(?=[\\d/]))*+(?<! )");
  private static final Set<String> KEPT_ON_ONE_LINE = Set.of("device", "sensor", "meter");

  private YamlTree() {}

  static JsonNode of(Node node) {
    if (node instanceof SequenceNode list) {
      return Json.array().addAll(list.getValue().stream().map(YamlTree::of).toList());
    }
    ObjectNode object = Json.object();
    if (node instanceof MappingNode mapping) {
      // Of a key that is written twice the first counts, as everywhere else.
      mapping
          .getValue()
          .forEach(
              tuple ->
                  object.putIfAbsent(of(tuple.getKeyNode()).asText(), of(tuple.getValueNode())));
      return object;
    }
    return object.textNode(node instanceof ScalarNode scalar ? scalar.getValue() : "");
  }

  /** The key as the object spells it, or as given if it has none like it. */
  static String keyIn(JsonNode object, String key) {
    return object
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(own -> Spelling.plain(own).equals(Spelling.plain(key)))
        .findFirst()
        .orElse(key);
  }

  static JsonNode at(JsonNode tree, List<String> path) {
    JsonNode found = tree;
    for (String step : path) {
      found =
          found.isArray() && step.matches("\\d{1,4}")
              ? found.path(Integer.parseInt(step))
              : found.path(keyIn(found, step));
    }
    return found;
  }

  /** A copy with a value set, or with null removed. All but the path's last step must exist. */
  static JsonNode with(JsonNode tree, List<String> path, @Nullable JsonNode value) {
    JsonNode copy = tree.deepCopy();
    JsonNode parent = at(copy, path.subList(0, path.size() - 1));
    String last = path.get(path.size() - 1);
    if (parent instanceof ArrayNode list) {
      list.set(Integer.parseInt(last), value);
    } else if (value == null) {
      ((ObjectNode) parent).remove(keyIn(parent, last));
    } else {
      ((ObjectNode) parent).set(keyIn(parent, last), value);
    }
    return copy;
  }

  /** Numbers and flags as text, and no nulls. */
  static JsonNode asTexts(JsonNode value) {
    if (value.isArray()) {
      return Json.array().addAll(value.valueStream().map(YamlTree::asTexts).toList());
    }
    ObjectNode object = Json.object();
    value
        .propertyStream()
        .filter(field -> !field.getValue().isNull())
        .forEach(field -> object.set(field.getKey(), asTexts(field.getValue())));
    return value.isObject() ? object : object.textNode(value.asText());
  }

  static String inline(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(field -> scalar(field.getKey()) + ": " + inline(field.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value.isArray()
        ? value.valueStream().map(YamlTree::inline).collect(Collectors.joining(", ", "[", "]"))
        : scalar(value.asText());
  }

  static boolean fitsOneLine(String key, JsonNode value) {
    return value.isEmpty()
        || KEPT_ON_ONE_LINE.contains(key)
        || (value.isArray() && value.valueStream().noneMatch(JsonNode::isContainerNode));
  }

  /** Whole lines. */
  static String entry(String key, JsonNode value, int indent) {
    String head = " ".repeat(indent) + scalar(key) + ":";
    if (fitsOneLine(key, value)) {
      return head + " " + inline(value) + "\n";
    }
    return head
        + "\n"
        + (value.isObject()
            ? entries(value, indent + 2)
            : value
                .valueStream()
                .map(item -> " ".repeat(indent + 2) + "- " + inline(item) + "\n")
                .collect(Collectors.joining()));
  }

  static String entries(JsonNode object, int indent) {
    return object
        .propertyStream()
        .map(field -> entry(field.getKey(), field.getValue(), indent))
        .collect(Collectors.joining());
  }

  private static String scalar(String text) {
    return PLAIN.matcher(text).matches() ? text : Json.object().textNode(text).toString();
  }
}
