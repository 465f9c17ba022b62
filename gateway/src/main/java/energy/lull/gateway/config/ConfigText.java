package energy.lull.gateway.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.BadInput;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A config file's text, edited in place so that its comments, order and spacing stay. A comment
 * inside something that is replaced or removed moves to a line of its own. Each edit is read back,
 * and refused unless it did just what was meant.
 */
public final class ConfigText {
  private final String text;
  private final MappingNode root;
  private final JsonNode tree;

  public ConfigText(String text) {
    this.text = Yaml.tidied(text.endsWith("\n") ? text : text + "\n");
    root = Yaml.root(this.text, new Mistakes("the file"));
    tree = YamlTree.of(root);
  }

  public String text() {
    return text;
  }

  /** What is written at a path, with every value as text; a missing node if nothing is. */
  public JsonNode at(String... path) {
    return YamlTree.at(tree, List.of(path)).deepCopy();
  }

  /**
   * Applies a JSON merge patch (RFC 7396): objects merge, null removes, and anything else replaces.
   * A login goes with its service or host; see {@link Logins}.
   */
  public ConfigText patched(JsonNode patch) {
    if (!patch.isObject()) {
      throw new BadInput("a patch must be a JSON object");
    }
    return patched(List.of(), Logins.leftBehind(tree, patch));
  }

  /** Gives the last key of a path another name. */
  public ConfigText renamed(List<String> path, String name) {
    List<String> up = path.subList(0, path.size() - 1);
    Node key =
        tuple((MappingNode) requireNonNull(node(up)), path.get(path.size() - 1))
            .orElseThrow()
            .getKeyNode();
    return new ConfigText(
        text.substring(0, start(key))
            + YamlTree.inline(Json.object().textNode(name))
            + text.substring(end(key)));
  }

  private ConfigText patched(List<String> path, JsonNode patch) {
    JsonNode old = YamlTree.at(tree, path);
    ConfigText result = this;
    if (patch.isNull()) {
      return old.isMissingNode() ? this : edited(path, null);
    } else if (patch.isObject() && old.isObject()) {
      for (Map.Entry<String, JsonNode> field : patch.properties()) {
        result = result.patched(into(path, field.getKey()), field.getValue());
      }
      return result;
    }
    JsonNode value = YamlTree.asTexts(patch);
    if (value.isArray()
        && old.isArray()
        && value.size() == old.size()
        && IntStream.range(0, old.size())
            .allMatch(i -> keys(old.get(i)).equals(keys(value.get(i))))) {
      for (int i = 0; i < value.size(); i++) {
        result = result.patched(into(path, Integer.toString(i)), value.get(i));
      }
      return result;
    }
    return value.equals(old) || (value.isObject() && value.isEmpty() && !patch.isEmpty())
        ? this
        : edited(path, value);
  }

  private ConfigText edited(List<String> path, @Nullable JsonNode value) {
    JsonNode meant = YamlTree.with(tree, path, value);
    try {
      ConfigText result = new ConfigText(rewritten(path, meant));
      if (result.tree.equals(meant)) {
        return result;
      }
    } catch (BadInput garbled) {
      // Reported below, like any other edit that went wrong.
    }
    throw new BadInput(
        BadInput.shortened(String.join(" > ", path))
            + " is shared by an alias, or written in a way that cannot be edited safely; change it in the whole file");
  }

  private String rewritten(List<String> path, JsonNode meant) {
    if (path.isEmpty()) {
      return comments(root, 0, text.length(), 0) + YamlTree.entries(meant, 0);
    }
    List<String> up = path.subList(0, path.size() - 1);
    Node parent = requireNonNull(node(up));
    Node old = node(path);
    String key = YamlTree.keyIn(YamlTree.at(tree, up), path.get(path.size() - 1));
    JsonNode value = YamlTree.at(meant, path);
    boolean inline =
        isFlow(parent)
            || YamlTree.fitsOneLine(key, value)
            || (old != null && isFlow(old) && !YamlTree.at(tree, path).isEmpty());
    if (old != null
        && !value.isMissingNode()
        && inline
        && (old instanceof ScalarNode || isFlow(old))
        && start(old) < end(old)
        && comments(old, start(old), end(old), 0).isEmpty()) {
      return text.substring(0, start(old)) + YamlTree.inline(value) + text.substring(end(old));
    }
    if (!(parent instanceof MappingNode block)
        || isFlow(parent)
        || YamlTree.at(meant, up).isEmpty()) {
      return rewritten(up, meant);
    }
    Node first = block.getValue().get(0).getKeyNode();
    int indent = start(first) - lineStart(start(first));
    String entry = value.isMissingNode() ? "" : YamlTree.entry(key, value, indent);
    if (old == null) {
      return text.substring(0, lineEnd(end(block))) + entry + text.substring(lineEnd(end(block)));
    }
    int keyAt = start(tuple(block, key).orElseThrow().getKeyNode());
    if (!text.substring(lineStart(keyAt), keyAt).isBlank()) {
      // It shares its line with a list's dash.
      return rewritten(up, meant);
    }
    int until = lineEnd(Math.max(keyAt, end(old)));
    return text.substring(0, lineStart(keyAt))
        + comments(block, keyAt, until, indent)
        + entry
        + text.substring(until);
  }

  /** The comments in a stretch of the text, as lines. A # inside a value is no comment. */
  private String comments(Node within, int from, int until, int indent) {
    StringBuilder blanked = new StringBuilder(text);
    scalars(within)
        .forEach(
            scalar ->
                blanked.replace(
                    start(scalar), end(scalar), " ".repeat(end(scalar) - start(scalar))));
    return Pattern.compile("#.*")
        .matcher(blanked)
        .region(from, until)
        .results()
        .map(comment -> " ".repeat(indent) + comment.group() + "\n")
        .collect(Collectors.joining());
  }

  private @Nullable Node node(List<String> path) {
    Node found = root;
    for (String step : path) {
      found =
          found instanceof MappingNode mapping
              ? tuple(mapping, step).map(NodeTuple::getValueNode).orElse(null)
              : found instanceof SequenceNode list
                  ? list.getValue().get(Integer.parseInt(step))
                  : null;
    }
    return found;
  }

  private int start(Node node) {
    return text.offsetByCodePoints(0, node.getStartMark().orElseThrow().getIndex());
  }

  /** A block's own end lies past the comments after it, so the end of its last value is taken. */
  private int end(Node node) {
    return node instanceof ScalarNode || isFlow(node)
        ? text.offsetByCodePoints(0, node.getEndMark().orElseThrow().getIndex())
        : children(node).mapToInt(this::end).max().orElseThrow();
  }

  private int lineStart(int at) {
    return text.lastIndexOf('\n', at - 1) + 1;
  }

  private int lineEnd(int at) {
    return text.indexOf('\n', Math.min(at, text.length() - 1)) + 1;
  }

  private static Optional<NodeTuple> tuple(MappingNode mapping, String key) {
    return mapping.getValue().stream()
        .filter(
            tuple ->
                tuple.getKeyNode() instanceof ScalarNode name
                    && Spelling.plain(name.getValue()).equals(Spelling.plain(key)))
        .findFirst();
  }

  private static Stream<Node> children(Node node) {
    return node instanceof MappingNode mapping
        ? mapping.getValue().stream()
            .flatMap(tuple -> Stream.of(tuple.getKeyNode(), tuple.getValueNode()))
        : node instanceof SequenceNode list ? list.getValue().stream() : Stream.empty();
  }

  private static Stream<Node> scalars(Node node) {
    return node instanceof ScalarNode
        ? Stream.of(node)
        : children(node).flatMap(ConfigText::scalars);
  }

  private static boolean isFlow(Node node) {
    return node instanceof CollectionNode<?> collection
        && collection.getFlowStyle() == FlowStyle.FLOW;
  }

  private static Set<String> keys(JsonNode value) {
    return value
        .propertyStream()
        .map(field -> Spelling.plain(field.getKey()))
        .collect(Collectors.toSet());
  }

  private static List<String> into(List<String> path, String step) {
    return Stream.concat(path.stream(), Stream.of(step)).toList();
  }

  /** A tree as the text of a file, with no comments. */
  public static String yamlOf(JsonNode tree) {
    return YamlTree.entries(tree, 0);
  }
}
