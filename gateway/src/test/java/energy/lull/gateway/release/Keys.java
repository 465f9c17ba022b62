package energy.lull.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The keys that a reader takes, found as a user would find them: by putting a stray key in each
 * block of a sample, and reading the list in the refusal.
 */
final class Keys {
  private static final String STRAY = "zzzzzzzzzzzzzzzzzzzzzzzz";
  private static final Pattern CHOICE = Pattern.compile(STRAY + "[^\\n]*; choose from ([^\\n]*)");

  /** Their keys are names that a person chose. */
  private static final Set<String> NAMED = Set.of("appliances", "groups", "presets");

  private Keys() {}

  /** Each as its block and its name, such as "prices area". */
  static Stream<String> ofConfig(Path file) {
    return ofBlocks(read(file), "", "(top)", draft -> Config.parse(draft.toString(), file));
  }

  static Stream<String> ofProblem(Path file) {
    return ofBlocks(read(file), "", "(top)", draft -> ProblemReader.read(draft.toString()));
  }

  /** Those that the file itself uses, by their names alone. */
  static Stream<String> usedIn(Path file) {
    return namesIn(read(file));
  }

  static Stream<String> namesIn(JsonNode node) {
    return Stream.concat(
        node.propertyStream().map(Map.Entry::getKey), node.valueStream().flatMap(Keys::namesIn));
  }

  private static Stream<String> ofBlocks(
      JsonNode whole, String pointer, String block, Consumer<JsonNode> reader) {
    JsonNode node = whole.at(pointer);
    if (node.isArray()) {
      return IntStream.range(0, node.size())
          .boxed()
          .flatMap(i -> ofBlocks(whole, pointer + "/" + i, block, reader));
    }
    boolean named = NAMED.contains(pointer.replaceFirst("^/", ""));
    // A load's fields depend on its kind.
    String name = node.has("kind") ? node.get("kind").asText() : block;
    return Stream.concat(
        node.isObject() && !named
            ? choiceAt(whole, pointer, reader).map(key -> name + " " + key)
            : Stream.empty(),
        node.propertyStream()
            .flatMap(
                entry ->
                    ofBlocks(
                        whole,
                        pointer + "/" + entry.getKey(),
                        named ? block + ".*" : entry.getKey(),
                        reader)));
  }

  private static Stream<String> choiceAt(
      JsonNode whole, String pointer, Consumer<JsonNode> reader) {
    JsonNode draft = whole.deepCopy();
    ((ObjectNode) draft.at(pointer)).put(STRAY, "1");
    Throwable refusal = catchThrowable(() -> reader.accept(draft));
    Matcher choice = CHOICE.matcher(refusal == null ? "" : refusal.getMessage());
    assertThat(choice.find()).as("%s takes a stray key: %s", pointer, refusal).isTrue();
    return Stream.of(choice.group(1).split(", "));
  }

  private static JsonNode read(Path file) {
    try {
      return file.toString().endsWith(".json")
          ? Json.parse(Files.readString(file)).node()
          : new ConfigText(Files.readString(file)).at();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
