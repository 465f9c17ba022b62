package energy.lull.gateway.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Libcoap;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.web.auth.Scope;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Editing the config, exports, backups and the diagnostic bundle. */
class AdminTest {
  @AutoClose private RunningHome home;
  @AutoClose private Libcoap libcoap;

  private static Map<String, String> unzipped(byte[] bytes) throws IOException {
    Map<String, String> files = new HashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return files;
  }

  @Test
  void an_edit_by_hand_is_taken_up_and_a_bad_one_never_replaces_the_good() {
    home = new RunningHome();
    Http http = home.http();
    String version =
        http.send("GET", "/api/v1/config", "").headers().firstValue("ETag").orElseThrow();
    assertThat(http.send("PATCH", "/api/v1/config", "{\"zone\": \"Mars\"}").statusCode())
        .isEqualTo(400);
    assertThat(home.configFile()).hasContent(RunningHome.HOME);

    home.write(RunningHome.HOME + "  washer: {device: virtual}\n");
    assertThat(
            http.send("PUT", "/api/v1/config", RunningHome.HOME, "If-Match", version).statusCode())
        .isEqualTo(409);
    await().until(() -> http.get("/api/v1/status").get("devices").size() == 4);

    home.write("zone: [");
    await()
        .until(
            () -> http.get("/api/v1/status").get("warnings").toString().contains("last good one"));
    assertThat(http.get("/api/v1/status").get("devices")).hasSize(4);
  }

  @Test
  void a_change_of_config_cuts_no_cycle_and_leaves_a_removed_device_safe() throws IOException {
    libcoap = new Libcoap();
    home =
        new RunningHome(
            """
        zone: UTC
        prices: {price: 30 ct}
        appliances:
          dishwasher: {device: {driver: coap, url: 'COAP/dishes'}, schedule: on request}
          washer: {device: {driver: coap, url: 'COAP/washer'}, schedule: on request}
          pool pump: {device: {driver: coap, url: 'COAP/pump'}, schedule: on request}
        """
                .replace("COAP/", libcoap.url("")),
            true);
    Http http = home.http(Scope.FULL);
    await()
        .until(
            () ->
                http.get("/api/v1/status")
                    .findValuesAsText("on")
                    .equals(List.of("false", "false", "false")));
    http.post("/api/v1/jobs", "{'appliance': 'dishwasher'}");
    await()
        .until(
            () ->
                http.get("/api/v1/status")
                    .findValuesAsText("on")
                    .equals(List.of("true", "false", "false")));

    http.send("PATCH", "/api/v1/config", "{\"appliances\": {\"pool pump\": null}}");

    await()
        .until(
            () ->
                http.get("/api/v1/status").findValuesAsText("on").equals(List.of("true", "false")));
    assertThat(libcoap.get("pump")).isEqualTo("1");
    assertThat(
            Sql.rows(
                home.folder.resolve("data/lull.db"),
                "SELECT appliance FROM switchings WHERE cause = 'safe_state' OR (job IS NOT NULL AND watts = 0 AND cause = 'plan')"))
        .containsExactly(List.of("pool pump"));
  }

  @Test
  void periods_add_up_to_the_bill_and_names_stay_text_in_the_export_and_the_metrics() {
    home =
        new RunningHome(
            RunningHome.HOME + "  '=1+1;@x': {type: washer, device: virtual}\nmeter: virtual\n",
            false);
    home.runUntil(40);
    Http http = home.http();

    assertThat(http.get("/api/v1/savings/periods")).hasSize(2);
    for (String by : List.of("day", "month")) {
      assertThat(
              http.get("/api/v1/savings/periods?by=" + by)
                  .valueStream()
                  .flatMap(
                      period ->
                          Stream.concat(
                              period.get("appliances").valueStream(),
                              Stream.of(period.get("rest"))))
                  .mapToDouble(line -> line.get("paid").asDouble())
                  .sum())
          .isCloseTo(http.get("/api/v1/savings").get("paid").asDouble(), within(1e-9));
    }
    assertThat(http.send("GET", "/api/v1/savings.csv", "").body())
        .contains("2026-01-14,\"'=1+1;'@x\",", "\"<b>Dryer</b> & \"\"co\"\"\"", "Rest of the home");
    assertThat(http.send("GET", "/metrics", "").body())
        .contains(
            "lull_device_up{appliance=\"<b>Dryer</b> & \\\"co\\\"\"} 1.0\n",
            "lull_price_per_kwh 0.4\n");
  }

  @Test
  void the_bundle_has_a_problem_to_solve_and_no_secret() throws IOException {
    home =
        new RunningHome(
            RunningHome.HOME
                + """
          # The router's login is hunter2.
          washer: {device: {preset: shelly gen2, host: 127.0.0.1, password: hunter2}}
          pool pump: {device: {driver: http, host: 127.0.0.1, state: '/s?pw=hunter2', switch_on: '/on?pw=hunter2', switch_off: '/off?pw=hunter2'}}
        notify: http://127.0.0.1:1/hunter2
        forecast: {latitude: 48.2077, longitude: 16.37, key: hunter2}
        """,
            false);

    Map<String, String> bundle = unzipped(home.http().download("/api/v1/diagnostics"));

    assertThat(bundle.toString()).contains("shelly gen2").doesNotContain("hunter2", "48.2077");
    assertThat(Planner.plan(ProblemReader.read(bundle.get("problem.json"))).powerKw())
        .containsKey(RunningHome.JOB);
  }

  @Test
  void a_damaged_backup_changes_nothing() throws IOException {
    home = new RunningHome();
    Http http = home.http();
    byte[] good = http.download("/api/v1/backup");
    ByteArrayOutputStream notADatabase = new ByteArrayOutputStream();
    new Backup(RunningHome.HOME, home.configFile()).writeTo(notADatabase);
    http.send("DELETE", "/api/v1/jobs/" + RunningHome.JOB, "");

    assertThat(
            Stream.of(
                    Arrays.copyOf(good, good.length / 2),
                    notADatabase.toByteArray(),
                    new byte[9],
                    http.download("/api/v1/diagnostics"))
                .map(
                    bytes ->
                        http.send(
                                "POST",
                                "/api/v1/restore",
                                bytes,
                                HttpResponse.BodyHandlers.ofString())
                            .statusCode()))
        .containsOnly(400);
    assertThat(http.get("/api/v1/jobs").findValuesAsText("state")).contains("skipped");
  }

  @Test
  void a_change_of_config_neither_starts_a_resting_heater_nor_frees_a_load_that_the_fuse_holds()
      throws IOException {
    libcoap = new Libcoap();
    libcoap.put("celsius", "66");
    libcoap.put("grid", "3000");
    home =
        new RunningHome(
            """
   zone: UTC
   prices: {price: 30 ct}
   fuse: 3.5 kW
   meter: {driver: coap, host: 'HOST', power: /grid}
   appliances:
     tank: {device: {driver: coap, url: 'COAP/tank'}, sensor: {driver: coap, host: 'HOST', temperature: /celsius}}
     dishwasher: {device: {driver: coap, url: 'COAP/dishes'}, schedule: on request, power: 2 kW}
   """
                .replace("COAP/", libcoap.url(""))
                .replace("HOST", URI.create(libcoap.url("")).getAuthority()),
            true);
    Http http = home.http(Scope.FULL);
    await()
        .until(
            () ->
                http.get("/api/v1/status").findValuesAsText("on").equals(List.of("false", "false"))
                    && !http.get("/api/v1/status").get("meter").isNull());
    http.post("/api/v1/jobs", "{'appliance': 'dishwasher'}");
    await().until(() -> http.get("/api/v1/status").at("/devices/1/heldAtKw").isNumber());
    String timesOn = "SELECT count(*) FROM switchings WHERE watts > 0";
    List<List<String>> before = Sql.rows(home.folder.resolve("data/lull.db"), timesOn);

    http.send("PATCH", "/api/v1/config", "{\"min_saving\": \"3 ct\"}");

    await()
        .until(
            () ->
                http.get("/api/v1/status").findValuesAsText("on").equals(List.of("false", "false"))
                    && http.get("/api/v1/status").at("/devices/1/heldAtKw").isNumber());
    assertThat(Sql.rows(home.folder.resolve("data/lull.db"), timesOn)).isEqualTo(before);
  }

  @Test
  void
      what_ran_only_while_watching_starts_afresh_and_a_real_run_outlasts_a_rename_and_holds_off_a_restore()
          throws IOException {
    libcoap = new Libcoap();
    String yaml =
        "zone: UTC\nprices: {price: 30 ct}\nwatch_only: yes\nappliances: {dishwasher: {device: {driver: coap, url: '"
            + libcoap.url("dishes")
            + "'}, schedule: on request}}";
    home = new RunningHome(yaml, true);
    Http http = home.http(Scope.FULL);
    http.post("/api/v1/jobs", "{'appliance': 'dishwasher'}");
    await().until(() -> http.get("/api/v1/status").at("/devices/0/wouldBeOn").asBoolean());
    home.runUntil(17);

    http.send("PATCH", "/api/v1/config", "{\"watch_only\": \"no\"}");
    await()
        .until(
            () ->
                "1".equals(libcoap.get("dishes"))
                    && http.get("/api/v1/jobs").at("/0/state").asText().equals("running"));
    assertThat(http.get("/api/v1/jobs").at("/0/end").asText()).isEqualTo("2026-01-14T17:45:00Z");

    http.send(
        "PUT",
        "/api/v1/config",
        yaml.replace("yes", "no").replace("{dishwasher", "{new dishwasher"));
    assertThat(
            http.get("/api/v1/jobs")
                .valueStream()
                .map(job -> job.get("appliance").asText() + " " + job.get("state").asText()))
        .containsExactly("new dishwasher running");
    http.send(
        "PUT", "/api/v1/config", yaml.replace("yes", "no").replace("{dishwasher", "{pool pump"));
    assertThat(http.get("/api/v1/status").get("warnings").toString())
        .contains("once new dishwasher has finished");
    assertThat(
            http.send(
                    "POST",
                    "/api/v1/restore",
                    http.download("/api/v1/backup"),
                    HttpResponse.BodyHandlers.ofString())
                .statusCode())
        .isEqualTo(409);
    assertThat(libcoap.get("dishes")).isEqualTo("1");
  }
}
