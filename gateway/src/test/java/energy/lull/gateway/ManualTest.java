package energy.lull.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.cli.Terminal;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.testing.LinkMessages;
import energy.lull.gateway.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The manual's examples and links. Its commands are run in the aggregator's module, which has them
 * all.
 */
class ManualTest {
  private static final String HOME =
      """
      zone: Europe/Vienna
      prices: {price: 30 ct}
      meter: {preset: homewizard p1, host: 192.168.1.2}
      solar: 8 kWp
      solar_meter: {preset: shelly em, host: 192.168.1.5}
      appliances:
        car: {device: {preset: go-e, host: 192.168.1.3}, phases: 3}
        heat pump: {device: {preset: shelly gen2, host: 192.168.1.4}, sensor: {driver: ds18b20, id: 28-000000000001}}
      """;

  static Stream<Arguments> examples(String language) throws IOException {
    return Manual.pages().stream()
        .flatMap(
            page ->
                Manual.blocks(page, language).stream()
                    .map(block -> Arguments.of(page.getFileName(), block)));
  }

  static Stream<Arguments> configs() throws IOException {
    return examples("yaml");
  }

  static Stream<Arguments> tables() throws IOException {
    return examples("csv");
  }

  /**
   * An example stands as it is written. Unless it is a whole file, a home supplies the other keys.
   */
  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("configs")
  void each_config_is_taken(Path page, String example) {
    String rest =
        example.startsWith("zone:")
            ? ""
            : Pattern.compile("(?m)^(?=\\w)")
                .splitAsStream(HOME)
                .filter(
                    block ->
                        !("\n" + example)
                            .contains("\n" + block.substring(0, block.indexOf(':') + 1)))
                .collect(Collectors.joining());
    assertThat(Config.parse(example + rest, page).home().equipment()).isNotEmpty();
  }

  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("tables")
  void each_price_table_is_read(Path page, String example, @TempDir Path folder)
      throws IOException {
    assertThat(
            Terminal.lull(
                "prices",
                Files.writeString(folder.resolve(page + ".csv"), example).toString(),
                "--csv"))
        .startsWith("start,end,price");
  }

  @Test
  void the_example_problem_is_solved_and_the_example_message_fits_its_schema(@TempDir Path folder)
      throws IOException {
    String problem =
        Manual.blocks(Manual.ROOT.resolve("docs/explanation/planner.md"), "json").get(0);
    assertThat(
            Terminal.lull(
                "solve", Files.writeString(folder.resolve("problem.json"), problem).toString()))
        .contains("cost");
    Manual.blocks(Manual.ROOT.resolve("docs/reference/link.md"), "json")
        .forEach(LinkMessages::down);
  }

  @Test
  void each_link_leads_somewhere() throws IOException {
    for (Path page : Manual.pages()) {
      for (MatchResult link :
          Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)")
              .matcher(Files.readString(page))
              .results()
              .toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as(page + " " + link.group()).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.replaceFirst("#+ ", "")
                                  .toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\p{L}\\p{N} -]", "")
                                  .replace(' ', '-')))
              .as(page + " " + link.group())
              .contains(link.group(2));
        }
      }
    }
  }
}
