package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Programs;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Shelly;
import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real process on a disk that takes no writes, or spoils them. */
@Tag("slow")
class DiskTest {
  private static final Instant EVENING = Instant.parse("2026-01-14T18:00:00Z");

  @TempDir Path folder;
  @AutoClose private Shelly plug;
  private String token;

  @BeforeEach
  void setUpHome() throws IOException {
    plug = new Shelly();
    Files.writeString(
        folder.resolve("lull.yaml"),
        "zone: UTC\nprices: {price: 30 ct}\nappliances:\n  dishwasher: {device: "
            + plug.device()
            + ", not_before: 19:00, duration: 10 min}\n");
    token =
        new Accounts(folder.resolve("data"), InstantSource.system()).makeToken("test", Scope.FULL);
  }

  @Test
  void a_disk_that_fills_up_leaves_the_home_controlled_and_nothing_is_lost() throws Exception {
    Programs.require("prlimit");
    try (GatewayProcess gateway = new GatewayProcess(folder, EVENING)) {
      Http http = gateway.page(token);
      limitFiles(gateway, "0");
      runTheDishwasher(gateway, http);
      assertThat(
              http.post(
                      "/api/v1/jobs",
                      "{'appliance': 'dishwasher', 'notBefore': '2026-01-15T10:00:00Z'}")
                  .statusCode())
          .isEqualTo(503);

      limitFiles(gateway, "unlimited");
      awaitStoring(http);
    }
    assertThat(
            Sql.rows(
                folder.resolve("data/lull.db"),
                "SELECT state FROM jobs WHERE id = 'dishwasher-2026-01-14'"))
        .containsExactly(List.of("done"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void it_starts_on_a_read_only_disk_and_stores_again_once_it_can(boolean killed) throws Exception {
    try (GatewayProcess gateway = new GatewayProcess(folder, EVENING)) {
      gateway
          .page(token)
          .send(
              "PATCH",
              "/api/v1/jobs/dishwasher-2026-01-14",
              "{\"doneBy\": \"2026-01-14T22:22:00Z\"}");
      assertThat(killed ? 0 : gateway.stop()).isZero();
    }
    setWritable(false);
    // Root may write anywhere, unless it gives that right up.
    String[] wrapper =
        Files.isWritable(folder.resolve("data"))
            ? new String[] {
              Programs.require("setpriv").toString(),
              "--bounding-set=-dac_override",
              "--inh-caps=-dac_override"
            }
            : new String[0];
    try (GatewayProcess gateway = new GatewayProcess(folder, EVENING, wrapper)) {
      Http http = gateway.page(token);
      // With a warning to show, the page does not wait for the first plan.
      await().until(() -> http.send("GET", "/api/v1/jobs", "").statusCode() == 200);
      assertThat(http.get("/api/v1/jobs").get(0).get("doneBy").asText())
          .isEqualTo("2026-01-14T22:22:00Z");
      runTheDishwasher(gateway, http);
      assertThat(http.get("/api/v1/status").get("warnings").toString())
          .contains("the disk is read-only");
      assertThat(http.send("GET", "/api/v1/savings.csv", "").statusCode()).isEqualTo(200);

      setWritable(true);
      awaitStoring(http);
      assertThat(gateway.stop()).isZero();
    } finally {
      setWritable(true);
    }
    assertThat(
            Sql.rows(
                folder.resolve("data/lull.db"),
                "SELECT state FROM jobs WHERE id = 'dishwasher-2026-01-14'"))
        .containsExactly(List.of("done"));
  }

  @Test
  void damage_in_the_middle_of_a_cycle_neither_cuts_nor_repeats_it() throws Exception {
    Instant start = EVENING.plus(Duration.ofHours(1));
    plug.on = false;
    plug.wattsWhileOn = 1200;
    try (GatewayProcess gateway = new GatewayProcess(folder, start)) {
      Http http = gateway.page(token);
      await().until(() -> http.get("/api/v1/status").at("/devices/0/on").asBoolean());
      gateway.setClock(start.plusSeconds(300));
      await().until(() -> http.get("/api/v1/status").get("now").asText().endsWith("19:05:00Z"));
      plug.http.heard.clear();
      Sql.damage(folder.resolve("data/lull.db"), "jobs");

      http.post("/api/v1/jobs", "{'appliance': 'dishwasher', 'notBefore': '2026-01-15T10:00:00Z'}");
      await()
          .untilAsserted(
              () ->
                  assertThat(http.get("/api/v1/status").get("warnings").toString())
                      .contains("was damaged"));
      await().until(() -> http.send("DELETE", "/api/v1/away", "").statusCode() == 200);
      assertThat(plug.commands()).noneMatch(command -> command.contains("on=false"));

      awaitTheEnd(gateway, http, start.plusSeconds(600));
    }
    assertThat(
            Sql.rows(
                folder.resolve("data/lull.db"),
                "SELECT state FROM jobs WHERE id = 'dishwasher-2026-01-14'"))
        .containsExactly(List.of("done"));
  }

  private void runTheDishwasher(GatewayProcess gateway, Http http) throws IOException {
    // Until Lull has read the plug back, the page shows it on, as it was found.
    await().until(() -> http.get("/api/v1/status").at("/devices/0/on").asText().equals("false"));
    assertThat(plug.on).isFalse();
    plug.wattsWhileOn = 1200;
    gateway.setClock(EVENING.plus(Duration.ofMinutes(60)));
    await().until(() -> http.get("/api/v1/status").at("/devices/0/on").asBoolean());
    assertThat(plug.on).isTrue();
    assertThat(http.get("/api/v1/status").get("warnings").toString())
        .contains("Nothing can be stored");
    awaitTheEnd(gateway, http, EVENING.plus(Duration.ofMinutes(70)));
  }

  /** The plug's readings end a cycle, and after a leap of the clock they take minutes to do so. */
  private void awaitTheEnd(GatewayProcess gateway, Http http, Instant planned) {
    // A machine that was never seen at work counts as empty.
    AtomicInteger seconds = new AtomicInteger();
    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> {
              gateway.setClock(
                  planned.minusSeconds(290).plusSeconds(seconds.getAndIncrement() / 4));
              return http.get("/api/v1/status").get("readings").findValues("value").stream()
                  .anyMatch(watts -> watts.asDouble() == plug.wattsWhileOn);
            });
    plug.wattsWhileOn = 0;
    AtomicInteger minutesLate = new AtomicInteger();
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(300))
        .until(
            () -> {
              gateway.setClock(planned.plus(Duration.ofMinutes(minutesLate.getAndIncrement())));
              return !plug.on;
            });
  }

  private static void awaitStoring(Http http) {
    await()
        .untilAsserted(
            () ->
                assertThat(http.get("/api/v1/status").get("warnings").toString())
                    .doesNotContain("Nothing can be stored"));
  }

  private static void limitFiles(GatewayProcess gateway, String bytes)
      throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder(
                    "prlimit", "--pid", Long.toString(gateway.pid()), "--fsize=" + bytes + ":")
                .start()
                .waitFor())
        .isZero();
  }

  private void setWritable(boolean writable) throws IOException {
    try (Stream<Path> paths = Files.walk(folder.resolve("data"))) {
      paths.forEach(path -> path.toFile().setWritable(writable));
    }
  }
}
