package energy.lull.aggregator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.peers.Peer;
import energy.lull.drivers.peers.Programs;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Manual;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Types each page's commands into a shell. Only addresses are changed, to free ones on loopback,
 * and the Hansen study gets fewer homes.
 */
@Tag("slow")
class ManualCommandsTest {
  /** They build or install Lull, or are the tests themselves. */
  private static final Pattern OUT_OF_REACH =
      Pattern.compile(
          "^(mvn|git|\\.ci/run|benchmarks/|docs/screenshots|sudo (apt|journalctl|install|systemctl))");

  private static final Pattern KEEPS_RUNNING =
      Pattern.compile("lull (demo|run|aggregator serve)|^mosquitto ");

  @TempDir Path folder;

  private int port;
  private int brokerPort;
  private final List<Process> running = new ArrayList<>();
  private Path here;

  static Stream<Path> pages() throws IOException {
    return Manual.pages().stream().filter(page -> !commands(page).isEmpty());
  }

  private static List<String> commands(Path page) {
    return Manual.blocks(page, "sh").stream()
        .flatMap(block -> block.replace("\\\n", "").lines())
        .map(line -> line.replaceFirst(" +# .*", "").strip())
        .filter(line -> !line.isEmpty() && !OUT_OF_REACH.matcher(line).find())
        .toList();
  }

  @AfterEach
  void stopAll() {
    running.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void each_succeeds(Path page) throws Exception {
    furnish();
    for (String line : commands(page)) {
      if (line.startsWith("curl") && running.isEmpty()) {
        Programs.require("curl");
        start("lull demo --speed 0");
      }
      if (line.matches("(openssl|mosquitto).*")) {
        Programs.require(line.substring(0, line.indexOf(' ')));
      }
      String typed =
          line.replaceFirst("^sudo ", "")
              .replaceAll("(GATEWAY|localhost):8150", "127.0.0.1:" + port)
              .replace("mqtts://localhost", "mqtts://localhost:" + brokerPort)
              .replace("study hansen", "study hansen --homes 20");
      if (KEEPS_RUNNING.matcher(typed).find()) {
        Process process = start(typed);
        here = folder;
        if (typed.contains("lull ")) {
          process.destroy();
          assertThat(process.waitFor()).as(typed).isZero();
        }
      } else {
        run(typed.startsWith("curl") ? withRealJob(typed) + " --fail --noproxy '*'" : typed);
      }
    }
  }

  private void run(String command) throws IOException, InterruptedException {
    assertThat(shell(command).waitFor()).as(() -> command + "\n" + output()).isZero();
    Matcher move = Pattern.compile("cd (\\S+)$").matcher(command);
    here = move.find() ? here.resolve(move.group(1)) : here;
  }

  private Process start(String command) throws IOException {
    Process process =
        shell(
            "exec "
                + command
                + (command.matches(".*lull (demo|run).*")
                    ? " --bind 127.0.0.1 --port " + port
                    : ""));
    running.add(process);
    await()
        .atMost(Duration.ofSeconds(60))
        .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue())
        .untilAsserted(
            () -> assertThat(output()).containsAnyOf(" at http://", "Connected", " running"));
    return process;
  }

  private Process shell(String command) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(here.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    shell.environment().put("PATH", folder + ":" + System.getenv("PATH") + ":/usr/sbin");
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return shell.start();
  }

  private String output() {
    return org.assertj.core.util.Files.contentOf(
        folder.resolve("output").toFile(), StandardCharsets.UTF_8);
  }

  private String withRealJob(String command) {
    JsonNode job =
        new Http("http://127.0.0.1:" + port)
            .get("/api/v1/jobs")
            .valueStream()
            .filter(each -> each.get("state").asText().equals("planned"))
            .findFirst()
            .orElseThrow();
    return command
        .replace("NOT_BEFORE", job.get("notBefore").asText())
        .replace("\"ID\"", job.get("id").toString());
  }

  /** What the pages take a reader to have: a checkout, a config, prices and a meter's readings. */
  private void furnish() throws IOException {
    port = Peer.freePort();
    brokerPort = Peer.freePort();
    here = folder;
    Files.writeString(
            folder.resolve("lull"),
            """
        #!/bin/sh
        main=energy.lull.gateway.cli.Lull
        [ "$1" != aggregator ] || { main=energy.lull.aggregator.cli.Aggregator; shift; }
        exec 'JAVA' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "$main" "$@"
        """
                .replace(
                    "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString()))
        .toFile()
        .setExecutable(true);
    Files.copy(
        Manual.ROOT.resolve("config/family.yaml"),
        Files.createDirectory(folder.resolve("config")).resolve("family.yaml"));
    Path broker = Files.createDirectories(folder.resolve("aggregator/broker"));
    Files.copy(Path.of("broker/access.acl"), broker.resolve("access.acl"));
    Files.writeString(broker.resolve("mosquitto.conf"), ShippedBroker.configOn(brokerPort));
    Files.writeString(
        folder.resolve("lull.yaml"),
        "zone: UTC\nprices: {price: 30 ct}\nappliances: {dishwasher: {device: virtual}, hot water: {device: virtual}}\n");
    Instant start = Instant.parse("2025-01-01T00:00:00Z");
    RunningServe.writePrices(
        folder, start, Series.of(2 * 96, slot -> 0.1 + 0.05 * Math.sin(slot / 10.0)));
    Files.write(
        folder.resolve("meter.csv"),
        Stream.concat(
                Stream.of("start,kWh"),
                IntStream.range(0, 48).mapToObj(hour -> start.plusSeconds(3600L * hour) + ",0.4"))
            .toList());
  }
}
