package energy.lull.gateway.text;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.testing.Story;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  private static final Path SOURCES = Path.of("src/main/java");
  private static final Path CATALOGUES = Path.of("src/main/resources/energy/lull/gateway/text");
  private static final Language OCCITAN = Language.accepting("xx, oc-FR;q=0.8, en;q=0.5");

  @RegisterExtension final Story story = new Story();

  private static Properties catalogue(Path file) throws IOException {
    Properties lines = new Properties();
    lines.load(new StringReader(Files.readString(file)));
    return lines;
  }

  private static Set<String> found(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(each -> each.group(1))
        .collect(Collectors.toSet());
  }

  @Test
  void english_has_each_key_that_the_code_uses_and_no_other() throws IOException {
    StringBuilder code = new StringBuilder();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        code.append(Files.readString(file));
      }
    }
    Set<String> keys =
        catalogue(CATALOGUES.resolve("messages_en.properties")).stringPropertyNames();

    assertThat(found("Message\\s*\\.of\\(\\s*\"([^\"]+)\"", code.toString()))
        .hasSizeGreaterThan(100)
        .isSubsetOf(keys);
    assertThat(keys).isSubsetOf(found("\"([a-z]+\\.[a-z_]+)\"", code.toString()));
  }

  @Test
  void every_catalogue_is_whole_and_has_the_same_placeholders() throws IOException {
    Properties english = catalogue(CATALOGUES.resolve("messages_en.properties"));
    try (Stream<Path> files = Files.list(CATALOGUES)) {
      for (Path file : files.toList()) {
        Properties own = catalogue(file);
        assertThat(file.getFileName().toString()).matches("messages_[a-z]{2,3}\\.properties");
        assertThat(own.stringPropertyNames())
            .filteredOn(key -> key.matches("format\\..*time"))
            .isNotEmpty()
            .allSatisfy(
                key ->
                    assertThat(
                            DateTimeFormatter.ofPattern(own.getProperty(key))
                                .format(LocalDateTime.of(2026, 1, 14, 7, 30)))
                        .contains("30"));
        assertThat(own.keySet()).as("%s", file).isEqualTo(english.keySet());
        for (String key : english.stringPropertyNames()) {
          assertThat(found("\\{(\\d|@\\w+)}", own.getProperty(key)))
              .as("%s in %s", key, file)
              .isEqualTo(found("\\{(\\d|@\\w+)}", english.getProperty(key)));
        }
      }
    }
  }

  @Test
  void apostrophes_and_braces_stay_and_a_name_is_never_read_as_a_placeholder() {
    assertThat(Message.of("config.needs_thermometer", "Bob's {0} $1").toString())
        .startsWith("Bob's {0} $1 needs a thermometer, such as 'sensor: {driver: ds18b20, id: ");
  }

  @Test
  void a_header_that_names_no_catalogue_gets_english() {
    assertThat(
            Stream.of(null, "", "*", "xx", "oc;q=0", "../../x;;", "oc,".repeat(100))
                .map(Language::accepting)
                .map(language -> language.say(Message.of("job.starts", "now"))))
        .containsOnly("starts now");
  }

  @Test
  void a_stored_reason_is_said_in_the_readers_language_and_the_rest_in_english() {
    finishedDishwasher().startAt("+1 08:00");

    assertThat(OCCITAN.say(story.job("dishwasher").reason()))
        .isEqualTo("aviat a 02h00, 0,20 EUR en luòc de 0,60 a l'ora 19h00");
    assertThat(OCCITAN.say(Message.of("job.called_off"))).isEqualTo("called off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NULL", "'[\"job.key_of_another_release\"]'"})
  void a_row_without_a_message_that_is_known_shows_its_text(String stored) {
    finishedDishwasher().kill();
    Sql.rows(story.database(), "UPDATE ledger SET reason_message = " + stored);

    assertThat(OCCITAN.say(story.startAt("+1 08:00").job("dishwasher").reason()))
        .isEqualTo("started 02:00, 0.20 EUR instead of 0.60 at 19:00");
  }

  private Story finishedDishwasher() {
    return story
        .home("dishwasher: {device: virtual, power: 2 kW, duration: 1h}")
        .price("00:00", "+3 00:00", 0.3)
        .price("+1 02:00", "+1 03:00", 0.1)
        .startAt("18:00")
        .runUntil("+1 08:00");
  }
}
