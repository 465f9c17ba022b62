package energy.lull.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.cli.Lull;
import energy.lull.gateway.cli.Terminal;
import energy.lull.gateway.config.Catalogue;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.integration.aggregator.Topics;
import energy.lull.gateway.integration.homeassistant.AnnouncedTopics;
import energy.lull.gateway.integration.price.PriceService;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.testing.Java;
import energy.lull.gateway.testing.Manual;
import energy.lull.gateway.testing.Surface;
import energy.lull.gateway.web.auth.Accounts;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each change to what earlier releases offered and stored. Their files are never edited. */
class ReleaseTest {
  private static final Path RELEASES = Path.of("src/test/releases");

  private static final List<Path> EVERY_FIELD =
      List.of(
          RELEASES.resolve("0.1.0/every-field.json"),
          RELEASES.resolve("unreleased/every-field.json"));

  static Stream<Path> releases() {
    return Stream.of(RELEASES.toFile().listFiles(folder -> folder.getName().matches("[\\d.]+")))
        .map(File::toPath);
  }

  private static List<Path> filesIn(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void all_that_was_offered_is_still_there() throws IOException {
    try (RunningHome home = new RunningHome()) {
      Config announced =
          Config.parse(
              "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nmqtt: {broker: 127.0.0.1}\nhome_assistant: yes\nappliances: {car: {device: virtual}, tank: {device: virtual}}",
              Path.of("home.yaml"));
      YAMLMapper yaml = new YAMLMapper();
      Surface.holdTo(
          RELEASES.resolve("surface.txt"),
          Stream.of(
                  Surface.commands(Lull.class),
                  home.routes.stream()
                      .filter(route -> route.path().matches("/(api/.*|metrics|healthz)"))
                      .map(
                          route ->
                              "route "
                                  + route.method().name()
                                  + " "
                                  + route.path()
                                  + " "
                                  + Objects.toString(route.needs(), "OPEN")),
                  Listing.fields(
                      "field",
                      yaml.readTree(home.http().send("GET", "/api/v1/openapi.yaml", "").body())),
                  home.http()
                      .send("GET", "/metrics", "")
                      .body()
                      .lines()
                      .filter(line -> line.startsWith("# TYPE "))
                      .map(line -> line.replace("# TYPE", "metric")),
                  Stream.of(Topics.toHome("HOME"), Topics.fromHome("HOME"))
                      .map(topic -> "topic " + topic),
                  AnnouncedTopics.of(announced.links().homeAssistant(), announced.home()),
                  Listing.fields(
                      "message down",
                      yaml.readTree(Manual.ROOT.resolve("docs/link/down.schema.json").toFile())),
                  Listing.fields(
                      "message up",
                      yaml.readTree(Manual.ROOT.resolve("docs/link/up.schema.json").toFile())),
                  PriceService.all().stream().map(service -> "source " + service.name()),
                  new Catalogue().presets().stream().map(preset -> "preset " + preset),
                  yaml.readTree(TextFile.resource(Config.class, "appliance-types.yaml"))
                      .propertyStream()
                      .map(type -> "type " + type.getKey()),
                  filesIn(RELEASES, ".yaml").stream()
                      .flatMap(Keys::ofConfig)
                      .map(key -> "config " + key),
                  EVERY_FIELD.stream().flatMap(Keys::ofProblem).map(field -> "problem " + field),
                  solved(EVERY_FIELD.get(1))
                      .propertyStream()
                      .map(field -> "plan " + field.getKey()),
                  Listing.members("energy.lull.drivers"))
              .flatMap(lines -> lines));
    }
  }

  private static JsonNode solved(Path problem) {
    return Json.parse(Terminal.lull("solve", problem.toString())).node();
  }

  /** A key that is only listed could still come to be read wrongly, or be refused. */
  @Test
  void each_key_and_field_is_in_some_sample() throws IOException {
    List<String> promised = Files.readAllLines(RELEASES.resolve("surface.txt"));
    Set<String> used =
        Stream.concat(filesIn(RELEASES, ".yaml").stream(), EVERY_FIELD.stream())
            .flatMap(Keys::usedIn)
            .collect(Collectors.toSet());

    assertThat(promised)
        .filteredOn(line -> line.matches("(config|problem) .*"))
        .isNotEmpty()
        .filteredOn(line -> !used.contains(line.replaceFirst(".* ", "")))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void its_configs_are_read_and_its_problem_is_solved(Path release) throws IOException {
    assertThat(
            filesIn(release, ".yaml").stream()
                .flatMap(file -> Config.read(file).home().equipment().stream()))
        .isNotEmpty();
    assertThat(solved(release.resolve("problem.json")).has("cost")).isTrue();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void a_driver_that_was_written_for_it_compiles_and_gets_the_same_calls(
      Path release, @TempDir Path folder) throws Exception {
    Path driver = release.resolve("driver").toAbsolutePath();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    errors,
                    "-proc:none",
                    "-d",
                    folder.toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    driver.resolve("LampDriver.java").toString()))
        .as(() -> errors.toString(StandardCharsets.UTF_8))
        .isZero();
    Path config =
        Files.writeString(
            folder.resolve("lull.yaml"),
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {car: {min_power: 2 kW, device: {driver: lamp, room: hall}}}");
    List<String> command =
        new ArrayList<>(
            Java.command(Lull.class, "devices", "test", "car", "--config", config.toString()));
    command.replaceAll(
        word ->
            word.equals(System.getProperty("java.class.path"))
                ? String.join(File.pathSeparator, word, folder.toString(), driver.toString())
                : word);

    String said =
        new String(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .start()
                .getInputStream()
                .readAllBytes(),
            StandardCharsets.UTF_8);

    assertThat(said).contains("draws 2000 W", "It works.");
    assertThat(said.lines().filter(line -> line.startsWith("lamp: ")))
        .containsExactly("lamp: setPower 2000.0", "lamp: setOn true", "lamp: setOn false");
  }

  /** {@code books.json} is what that release's own API said of this database. */
  @ParameterizedTest
  @MethodSource("releases")
  void its_database_opens_whole_and_the_home_carries_on(Path release, @TempDir Path data)
      throws IOException {
    Path database = Files.copy(release.resolve("lull.db"), data.resolve("lull.db"));
    JsonNode books = Json.parse(Files.readString(release.resolve("books.json"))).node();
    Config config = Config.read(release.resolve("lull.yaml"));
    try (SqliteJournal journal = SqliteJournal.open(database, false)) {
      assertThat(journal.adopt(config.identities(), config.priceOrigin()).ids()).isEmpty();
      Instant last = journal.recall().lastAlive();
      Simulation simulation =
          new Simulation(
              config.home(), config.tariff(), journal, new VirtualHouse(config.home()), last);
      assertThat(simulation.snapshot().savings().paid())
          .isEqualTo(books.at("/savings/paid").asDouble());
      assertThat(simulation.snapshot().savings().usual())
          .isEqualTo(books.at("/savings/usual").asDouble());
      assertThat(simulation.snapshot().offers()).hasSameSizeAs(books.get("offers"));
      assertThat(simulation.snapshot().commitments().agreements())
          .hasSameSizeAs(books.get("contracts"));

      simulation.runUntil(last.plus(Duration.ofHours(6)));
      assertThat(simulation.snapshot().jobs())
          .extracting(report -> report.job().id())
          .containsAll(books.get("jobs").valueStream().map(JsonNode::asText).toList());
      assertThat(simulation.snapshot().stored()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void its_password_still_opens_the_door(Path release) {
    assertThat(new Accounts(release, InstantSource.system()).isPassword("correct horse")).isTrue();
  }
}
