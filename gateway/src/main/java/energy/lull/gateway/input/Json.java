package energy.lull.gateway.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One value in a JSON document, which knows its place and names it when it is not as expected. */
public record Json(JsonNode node, String path) {
  private static final int DEEPEST = 20;
  private static final int MAX_VALUES = 700_000;
  private static final int LONGEST_PATH = 200;

  /** How many times over JSON may travel as text within JSON. */
  private static final int MAX_WRAPPINGS = 2;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(DEEPEST)
                          .maxNumberLength(60)
                          .maxNameLength(1000)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  public static Json parse(String text) {
    try {
      checkSize(text);
      JsonNode root = MAPPER.readTree(text);
      if (root.isMissingNode()) {
        throw new BadInput("it is empty; JSON was expected");
      }
      return new Json(root, "");
    } catch (StreamConstraintsException e) {
      throw new BadInput(
          "the JSON is nested deeper than "
              + DEEPEST
              + " levels, or holds an overlong number or name");
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new BadInput(
          "this is not valid JSON"
              + place
              + "; look for a missing or extra comma, quote or bracket");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A value takes many times its text's memory, so they are counted before any is built. */
  private static void checkSize(String text) throws IOException {
    if (text.length() <= MAX_VALUES) {
      return;
    }
    try (JsonParser parser = MAPPER.createParser(text)) {
      int values = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (!token.isStructEnd() && ++values > MAX_VALUES) {
          throw new BadInput(
              "the JSON has more than the limit of " + MAX_VALUES + " names and values");
        }
      }
    }
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static ArrayNode array() {
    return JsonNodeFactory.instance.arrayNode();
  }

  public Optional<Json> find(String field) {
    if (!node.isObject()) {
      throw mustBe("a JSON object");
    }
    return node.hasNonNull(field)
        ? Optional.of(new Json(node.get(field), pathOf(field)))
        : Optional.empty();
  }

  public Json get(String field) {
    return find(field).orElseThrow(() -> lacks(field));
  }

  public BadInput lacks(String field) {
    return new BadInput(pathOf(field) + " is missing");
  }

  /** The value at a path such as {@code data.0.prices}; an empty path is this value. */
  public Optional<Json> at(String steps) {
    JsonNode found =
        steps.isEmpty()
            ? node
            : node.at("/" + steps.replace("~", "~0").replace("/", "~1").replace('.', '/'));
    return found.isMissingNode() || found.isNull()
        ? Optional.empty()
        : Optional.of(new Json(found, steps.isEmpty() ? path : pathOf(steps)));
  }

  /** An object's fields, in their order. */
  public Map<String, Json> fields() {
    if (!node.isObject()) {
      throw mustBe("a JSON object");
    }
    Map<String, Json> fields = new LinkedHashMap<>();
    node.properties().forEach(field -> fields.put(field.getKey(), valueOf(field)));
    return fields;
  }

  /** The first object that has a field, however deep, and even inside JSON that travels as text. */
  public Optional<Json> search(String field) {
    return search(field, MAX_WRAPPINGS);
  }

  private Optional<Json> search(String field, int wrappings) {
    if (node.hasNonNull(field)) {
      return Optional.of(this);
    }
    if (wrappings > 0
        && node.isTextual()
        && node.textValue().startsWith("{")
        && node.textValue().contains(field)) {
      return parse(node.textValue()).search(field, wrappings - 1);
    }
    Stream<Json> inner =
        node.isArray() ? list().stream() : node.propertyStream().map(this::valueOf);
    for (Iterator<Json> each = inner.iterator(); each.hasNext(); ) {
      Optional<Json> found = each.next().search(field, wrappings);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** How many values it holds, however deep, itself included. */
  public int size() {
    return size(node);
  }

  /** A time in any common spelling. Without a zone to fall back on, it must name its offset. */
  public Instant time(@Nullable ZoneId zone) {
    try {
      return Stamp.parse(node.asText())
          .filter(stamp -> stamp.order() != null && (zone != null || stamp.offset() != null))
          .orElseThrow(() -> new DateTimeException(""))
          .at(Stamp.Order.DMY, Objects.requireNonNullElse(zone, ZoneOffset.UTC))
          .toInstant();
    } catch (DateTimeException e) {
      throw mustBe("a time, such as 2026-01-14T19:00:00+01:00");
    }
  }

  /** Refuses any other field, since a misspelt one would be ignored without a word. */
  public Json only(String... fields) {
    List<String> known = List.of(fields);
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (!known.contains(field.getKey())) {
        throw new BadInput(
            "unknown field "
                + BadInput.quote(pathOf(field.getKey()))
                + "; "
                + Spelling.hint(field.getKey(), known));
      }
    }
    return this;
  }

  public List<Json> list() {
    if (!node.isArray()) {
      throw mustBe("a list");
    }
    // Each entry is made when it is asked for, since their paths would outweigh a long list.
    return new AbstractList<>() {
      @Override
      public Json get(int i) {
        return new Json(node.get(Objects.checkIndex(i, size())), path + "[" + i + "]");
      }

      @Override
      public int size() {
        return node.size();
      }
    };
  }

  public String text() {
    if (!node.isTextual()) {
      throw mustBe("text");
    }
    return node.textValue();
  }

  public boolean flag() {
    if (!node.isBoolean()) {
      throw mustBe("true or false");
    }
    return node.booleanValue();
  }

  public double number(double least, double most) {
    if (!node.isNumber() || !(node.doubleValue() >= least && node.doubleValue() <= most)) {
      throw mustBe("a number from " + plain(least) + " to " + plain(most));
    }
    return node.doubleValue();
  }

  public int integer(int least, int most) {
    if (!node.canConvertToExactIntegral()
        || node.doubleValue() < least
        || node.doubleValue() > most) {
      throw mustBe("a whole number from " + least + " to " + most);
    }
    return node.intValue();
  }

  /** A number, which some services send as text. */
  public BigDecimal decimal() {
    if (!node.asText().matches("-?\\d{1,20}(\\.\\d{1,40})?([eE][-+]?\\d{1,2})?")) {
      throw mustBe("a number");
    }
    return new BigDecimal(node.asText());
  }

  /** An ISO 8601 instant, to the second. */
  public Instant instant() {
    try {
      OffsetDateTime time = OffsetDateTime.parse(node.asText());
      if (time.getYear() >= 1970 && time.getYear() <= 9999) {
        return time.toInstant().truncatedTo(ChronoUnit.SECONDS);
      }
      throw mustBe("in a year from 1970 to 9999");
    } catch (DateTimeParseException e) {
      throw mustBe("an ISO 8601 instant with its offset, such as 2026-01-14T01:15:00Z");
    }
  }

  public BadInput mustBe(String expected) {
    String found = node.isContainerNode() ? "" : ", not " + BadInput.quote(node.asText());
    return new BadInput((path.isEmpty() ? "it" : path) + " must be " + expected + found);
  }

  private String pathOf(String field) {
    String whole = path.isEmpty() ? field : path + "." + field;
    return whole.length() > LONGEST_PATH
        ? "..." + whole.substring(whole.length() - LONGEST_PATH)
        : whole;
  }

  private Json valueOf(Map.Entry<String, JsonNode> field) {
    return new Json(field.getValue(), pathOf(field.getKey()));
  }

  private static int size(JsonNode node) {
    return 1 + node.valueStream().mapToInt(Json::size).sum();
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
