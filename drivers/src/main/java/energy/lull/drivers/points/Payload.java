package energy.lull.drivers.points;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a device sent: plain text, JSON, or a SenML pack (RFC 8428) in JSON. */
public final class Payload {
  public static final int MAX_BYTES = 64 << 10;

  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  // Python writes a bare NaN, which must not make the other values unreadable.
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(20)
                          .maxNumberLength(60)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final Pattern ROW = Pattern.compile("\\[(\\w+)=(.*)]");
  private static final Pattern CONDITION = Pattern.compile("\\[(\\w+)=(.*?)](?=\\[\\w+=|$)");
  private static final Pattern DOT = Pattern.compile("\\.");

  private final String text;
  private final JsonNode tree;

  public Payload(String text) {
    this.text = text.strip();
    this.tree = parse(this.text);
  }

  public String text() {
    return text;
  }

  /**
   * The single value at a path such as {@code meters.0.power}. A step {@code [1=4101]} picks the
   * row of a list whose field 1 is 4101, and {@code [a=1][b=2]} one by two fields. In a SenML pack,
   * the path is the end of a record's name.
   */
  Optional<String> at(String path) {
    if (Senml.isPack(tree)) {
      return Senml.value(tree, path);
    }
    if (path.isEmpty()) {
      return tree.isContainerNode()
          ? Optional.empty()
          : Optional.of(tree.isTextual() ? tree.textValue() : text);
    }
    JsonNode node = node(path);
    return node.isValueNode() && !node.isNull() ? Optional.of(node.asText()) : Optional.empty();
  }

  boolean isNull(String path) {
    return (path.isEmpty() ? tree : node(path)).isNull();
  }

  /** The paths that one with a {@code *} for the rows of a list stands for. */
  List<String> eachOf(String path) {
    int star = ("." + path).indexOf(".*.");
    if (star < 0) {
      return List.of(path);
    }
    JsonNode list = star == 0 ? tree : node(path.substring(0, star - 1));
    return list.isArray()
        ? IntStream.range(0, list.size())
            .mapToObj(row -> path.substring(0, star) + row + path.substring(star + 1))
            .toList()
        : List.of(path);
  }

  private JsonNode node(String path) {
    JsonNode node = tree;
    for (String step : DOT.split(path, -1)) {
      node = step(node, step);
    }
    return node;
  }

  private static JsonNode step(JsonNode node, String step) {
    if (ROW.matcher(step).matches()) {
      for (JsonNode each : node) {
        if (CONDITION
            .matcher(step)
            .results()
            .allMatch(row -> step(each, row.group(1)).asText().equals(row.group(2)))) {
          return each;
        }
      }
      return MissingNode.getInstance();
    }
    return node.isArray() && step.matches("\\d{1,6}")
        ? node.path(Integer.parseInt(step))
        : node.path(step);
  }

  private static JsonNode parse(String text) {
    try {
      return text.length() > MAX_BYTES ? MissingNode.getInstance() : JSON.readTree(text);
    } catch (JsonProcessingException plainText) {
      return MissingNode.getInstance();
    }
  }
}
