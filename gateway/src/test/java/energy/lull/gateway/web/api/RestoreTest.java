package energy.lull.gateway.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.testing.Visitor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A restore brings back preferences and history, and undoes no promise. */
class RestoreTest {
  private static final String JOB = RunningHome.JOB;
  private static final String HOME =
      RunningHome.HOME
          + "  pool pump: {device: virtual, not_before: 16:00, done_by: 23:00, runtime: 3h}\nmeter: virtual\ncontracts: {shifting: {up_to: 4 kW}}\n";

  @AutoClose private final RunningHome home = new RunningHome(HOME, false);
  @AutoClose private RunningHome other;
  private final Http http = home.http();
  private final Visitor visitor = new Visitor(http);

  private static void restore(Http to, byte[] backup) {
    HttpResponse<String> reply =
        to.send("POST", "/api/v1/restore", backup, HttpResponse.BodyHandlers.ofString());
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
  }

  @Test
  void a_backup_taken_while_the_file_has_a_typo_restores() {
    home.write(HOME + "fuze: 25");
    await()
        .until(
            () -> http.get("/api/v1/status").get("warnings").toString().contains("last good one"));

    restore(http, http.download("/api/v1/backup"));

    assertThat(home.configFile()).hasContent(HOME);
  }

  @Test
  void what_was_signed_and_accepted_since_stands_even_after_a_rename() {
    home.propose("c");
    byte[] backup = http.download("/api/v1/backup");
    http.post("/api/v1/signatures", "{'contract': 'c', 'sign': true}");
    visitor.rewrite(HOME.replace("  dishwasher: {", "  Bosch: {type: dishwasher, "));
    http.post(
        "/api/v1/offers",
        "{'id': 'a', 'job': '" + JOB + "', 'start': '2026-01-14T23:00:00Z', 'pricePerKwh': 0.05}");

    restore(http, backup);

    assertThat(http.get("/api/v1/contracts").at("/0/status").asText()).isEqualTo("signed");
    assertThat(http.get("/api/v1/offers").at("/0/status").asText()).isEqualTo("accepted");
    assertThat(visitor.job(JOB).get("appliance").asText()).isEqualTo("dishwasher");
    assertThat(visitor.job(JOB).get("start").asText()).isEqualTo("2026-01-14T23:00:00Z");
  }

  @Test
  void what_has_run_since_does_not_run_again_and_a_second_restore_keeps_what_was_there_first() {
    home.runUntil(17);
    byte[] backup = http.download("/api/v1/backup");
    home.runUntil(22);
    visitor.edit("{'min_saving': '7 ct'}");

    restore(http, backup);
    restore(http, backup);

    assertThat(visitor.jobs()).contains("pool-pump-2026-01-14 done");
    assertThat(home.folder.resolve("data/before-restore.yaml")).content().contains("7 ct");
  }

  @Test
  void a_backup_of_the_first_release_keeps_its_ids_and_its_currency() throws IOException {
    Path release = Path.of("src/test/releases/0.1.0");
    String config = Files.readString(release.resolve("lull.yaml"));
    ByteArrayOutputStream backup = new ByteArrayOutputStream();
    new Backup(config, release.resolve("lull.db")).writeTo(backup);
    other =
        new RunningHome(
            "zone: UTC\nprices: {price: 3 SEK/kWh}\nappliances: {Miele: {type: pool pump, device: virtual, not_before: 15:00, done_by: 23:00}}",
            false);
    other.runUntil(17);

    restore(other.http(), backup.toByteArray());

    Path database = other.folder.resolve("data/lull.db");
    assertThat(Sql.rows(database, "SELECT id FROM appliances WHERE present AND id != name"))
        .isEmpty();
    assertThat(Sql.rows(database, "SELECT currency FROM price_origins ORDER BY since LIMIT 1"))
        .containsExactly(List.of("EUR"));
  }

  @Test
  void on_another_machine_the_runs_of_the_backup_are_booked_or_go_on() {
    http.post("/api/v1/jobs/" + JOB + "/start", "");
    home.runUntil(16.5);
    byte[] backup = http.download("/api/v1/backup");
    other = new RunningHome("zone: UTC\nprices: {price: 30 ct}\nappliances: {}", false);
    other.runUntil(18);

    restore(other.http(), backup);

    Visitor there = new Visitor(other.http());
    assertThat(there.job(JOB).get("state").asText()).isEqualTo("done");
    assertThat(there.job(JOB).get("cost").asDouble()).isCloseTo(0.8, within(0.1));
    assertThat(there.job("pool-pump-2026-01-14").get("end").asText())
        .isBetween("2026-01-14T19:15:00Z", "2026-01-14T22:00:00Z");
  }
}
