package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import energy.lull.gateway.app.Daemon;
import energy.lull.gateway.app.Machine;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.app.Serving;
import energy.lull.gateway.app.Supervisor;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.web.auth.Scope;
import energy.lull.gateway.web.server.AuthFilter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServingTest {
  private static final InstantSource CLOCK = InstantSource.fixed(RunningHome.MIDNIGHT);

  @TempDir Path folder;

  @AfterEach
  void forgetFolder() {
    System.clearProperty("org.sqlite.tmpdir");
  }

  @Test
  void the_demo_names_the_cure_for_a_port_that_is_taken() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      StringWriter said = new StringWriter();
      PrintWriter out = new PrintWriter(said, true);

      assertThat(Lull.execute(out, out, "demo", "--port", Integer.toString(taken.getLocalPort())))
          .isOne();

      assertThat(said.toString()).hasLineCount(1).contains("give another --port");
    }
  }

  @Test
  void before_the_first_plan_nothing_says_that_there_are_no_jobs() throws IOException {
    try (RunningHome home = new RunningHome(RunningHome.HOME + "clock: checked\n", true)) {
      Http http = home.http(Scope.READ);

      HttpResponse<String> jobs = http.send("GET", "/api/v1/jobs", "");
      assertThat(jobs.statusCode()).isEqualTo(503);
      assertThat(jobs.body()).contains("no plan yet");
      assertThat(http.send("GET", "/metrics", "").body()).doesNotContain("lull_open_jobs{");
      assertThat(http.send("GET", "/", "").body())
          .contains("There is no plan yet")
          .doesNotContain("No job is waiting");

      Files.createFile(
          Files.createDirectories(home.folder.resolve("run/systemd/timesync"))
              .resolve("synchronized"));
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> http.get("/api/v1/jobs").findValuesAsText("id").contains(RunningHome.JOB));
      assertThat(http.send("GET", "/metrics", "").body()).contains("lull_open_jobs{");
    }
  }

  @Test
  void a_visit_while_lull_starts_gets_the_home_and_not_the_set_up() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("lull.yaml"),
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {Pool pump: {device: virtual}}");
    try (Machine machine = new Machine(CLOCK, folder);
        DataFolder data = new DataFolder(folder.resolve("data"))) {
      Supervisor supervisor =
          new Supervisor(
              new ConfigFile(file),
              data,
              (config, journal, archive) -> new Daemon(config, journal, archive, machine),
              false);
      try (Serving serving =
          new Serving(
              supervisor,
              new AuthFilter(null, CLOCK),
              WebSettings.PLAIN,
              new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
              CLOCK)) {
        Http http = new Http(serving.url());
        assertThat(http.send("GET", "/nothing", "").statusCode()).isEqualTo(404);
        CompletableFuture<HttpResponse<String>> visit =
            CompletableFuture.supplyAsync(() -> http.send("GET", "/", ""));
        assertThatExceptionOfType(TimeoutException.class)
            .isThrownBy(() -> visit.get(300, TimeUnit.MILLISECONDS));

        supervisor.run(visit::isDone, () -> {}, () -> {});

        assertThat(visit.get().statusCode()).isEqualTo(200);
        assertThat(visit.get().body()).contains("Pool pump");
      }
    }
  }
}
