package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.model.tariff.Quarters;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real process gets SIGKILL at random moments while jobs run, offers are made and the config is
 * edited. {@code -Dlull.kills=N} says how often.
 */
@Tag("slow")
class KillTest {
  private static final int KILLS = Integer.getInteger("lull.kills", 4);
  private static final List<String> NAMES = List.of("washer", "dryer", "dishwasher");

  @TempDir Path folder;

  private final Random random = new Random(1);
  private final Map<String, Shelly> plugs = new LinkedHashMap<>();
  private final Set<String> accepted = new HashSet<>();
  private Instant now = Instant.parse("2026-01-14T08:00:00Z");
  private int offers;
  private int editsSent;
  private int editsSaved;

  @AfterEach
  void unplug() {
    plugs.values().forEach(Shelly::close);
  }

  @Test
  void its_files_stay_whole_no_accepted_offer_is_lost_and_no_job_runs_twice() throws Exception {
    String token = setUpHome();
    long startMillis = 2000;
    int whileStarting = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      long began = System.nanoTime();
      AtomicBoolean killed = new AtomicBoolean();
      try (GatewayProcess gateway = new GatewayProcess(folder, now)) {
        if (kill % 4 == 0) {
          whileStarting++;
          killAfter(random.nextLong(startMillis), gateway, killed).join();
        } else {
          Http http = gateway.page(token);
          startMillis = (System.nanoTime() - began) / 1_000_000;
          var unused = killAfter(random.nextInt(2500), gateway, killed);
          liveUntilKilled(gateway, http, killed);
        }
      }
      checkFiles();
    }

    try (GatewayProcess gateway = new GatewayProcess(folder, now)) {
      Http http = gateway.page(token);
      do {
        step(gateway, http, true);
      } while (accepted.isEmpty());
      while (!openJobs(http).isEmpty()) {
        step(gateway, http, false);
      }
      settle(http);
    }
    Path database = checkFiles();
    for (String name : NAMES) {
      assertThat(Sql.rows(database, "SELECT state FROM jobs WHERE appliance = '" + name + "'"))
          .as(name)
          .hasSize(starts(plugs.get(name)))
          .allMatch(List.of("done")::equals);
    }
    assertThat(folder.resolve("log")).content().doesNotContain("Exception", "damaged");
    System.out.println(
        KILLS
            + " kills, "
            + whileStarting
            + " of them while starting; "
            + plugs.values().stream().mapToInt(KillTest::starts).sum()
            + " jobs, "
            + accepted.size()
            + " accepted offers, "
            + editsSaved
            + " edits");
  }

  private String setUpHome() throws IOException {
    StringBuilder yaml =
        new StringBuilder("zone: UTC\nprices: {price: 30 ct}\nmin_saving: 0 ct\nappliances:\n");
    for (String name : NAMES) {
      Shelly plug = new Shelly();
      plug.on = false;
      plugs.put(name, plug);
      yaml.append(
          "  "
              + name
              + ": {device: "
              + plug.device()
              + ", power: 2 kW, duration: 20 min, schedule: on request}\n");
    }
    Files.writeString(folder.resolve("lull.yaml"), yaml);
    return new Accounts(folder.resolve("data"), InstantSource.system())
        .makeToken("test", Scope.FULL);
  }

  private static CompletableFuture<?> killAfter(
      long millis, GatewayProcess gateway, AtomicBoolean killed) {
    return CompletableFuture.runAsync(
        () -> {
          killed.set(true);
          gateway.close();
        },
        CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS));
  }

  private void liveUntilKilled(GatewayProcess gateway, Http http, AtomicBoolean killed)
      throws IOException {
    try {
      while (!killed.get()) {
        step(gateway, http, true);
      }
    } catch (IOException | IllegalStateException e) {
      if (!killed.get()) {
        throw e;
      }
    }
  }

  private void step(GatewayProcess gateway, Http http, boolean busy) throws IOException {
    settle(http);
    now = now.plus(Duration.ofMinutes(5));
    gateway.setClock(now);
    settle(http);
    String name = NAMES.get(random.nextInt(NAMES.size()));
    if (busy
        && openJobs(http).stream().noneMatch(job -> job.get("appliance").asText().equals(name))) {
      Instant start = Quarters.next(now);
      JsonNode job =
          Http.json(
              http.post(
                  "/api/v1/jobs", "{'appliance': '" + name + "', 'notBefore': '" + start + "'}"));
      String id = "offer-" + offers++;
      if (Http.json(
              http.post(
                  "/api/v1/offers",
                  "{'id': '"
                      + id
                      + "', 'job': '"
                      + job.path("id").asText()
                      + "', 'start': '"
                      + start
                      + "', 'pricePerKwh': 0.01}"))
          .path("accepted")
          .asBoolean()) {
        accepted.add(id);
      }
    } else if (busy && random.nextInt(4) == 0) {
      assertThat(
              http.send(
                      "PATCH",
                      "/api/v1/config",
                      "{\"min_saving\": \"" + ++editsSent / 1000.0 + " ct\"}")
                  .statusCode())
          .isEqualTo(200);
      editsSaved = editsSent;
    }
  }

  /** Waits until the gateway has planned and switched for the present time. */
  private void settle(Http http) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(30))
        .until(
            () ->
                Instant.parse(http.get("/api/v1/status").get("now").asText()).equals(now)
                    // A command that changes nothing, whose reply waits for the plan.
                    && http.send("DELETE", "/api/v1/away", "").statusCode() == 200
                    && NAMES.stream().allMatch(name -> plugs.get(name).on == isRunning(http, name))
                    && http.get("/api/v1/status")
                        .get("devices")
                        .valueStream()
                        .allMatch(
                            device ->
                                device
                                    .get("on")
                                    .equals(
                                        BooleanNode.valueOf(
                                            plugs.get(device.get("appliance").asText()).on))));
  }

  private static boolean isRunning(Http http, String name) {
    return openJobs(http).stream()
        .anyMatch(
            job ->
                job.get("appliance").asText().equals(name)
                    && job.get("state").asText().equals("running"));
  }

  private static List<JsonNode> openJobs(Http http) {
    return http.get("/api/v1/jobs")
        .valueStream()
        .filter(job -> Set.of("planned", "running", "paused").contains(job.get("state").asText()))
        .toList();
  }

  /** It looks at a copy, so that the next start finds the files as the kill left them. */
  private Path checkFiles() throws IOException {
    assertThat(1e5 * Config.read(folder.resolve("lull.yaml")).home().minSaving())
        .isBetween(editsSaved - 0.1, editsSent + 0.1);
    Path copies = Files.createTempDirectory(folder, "copy");
    for (String name : List.of("lull.db", "lull.db-wal", "lull.db-journal")) {
      if (Files.exists(folder.resolve("data").resolve(name))) {
        Files.copy(folder.resolve("data").resolve(name), copies.resolve(name));
      }
    }
    Path database = copies.resolve("lull.db");
    assertThat(Sql.rows(database, "PRAGMA integrity_check")).containsExactly(List.of("ok"));
    if (!accepted.isEmpty()) {
      assertThat(
              Sql.rows(
                      database,
                      "SELECT offers.id FROM offers JOIN jobs ON deal_offer = offers.id WHERE status = 'accepted'")
                  .stream()
                  .map(row -> row.get(0)))
          .containsAll(accepted);
    }
    return database;
  }

  private static int starts(Shelly plug) {
    int starts = 0;
    boolean wasOn = false;
    for (String command : plug.commands()) {
      starts += !wasOn && command.contains("on=true") ? 1 : 0;
      wasOn = command.contains("on=true");
    }
    return starts;
  }
}
