package energy.lull.gateway.web.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Visitor;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon, with many things happening at once. */
@Tag("slow")
class LoadTest {
  @TempDir Path folder;
  @AutoClose private Mosquitto broker;
  @AutoClose private RunningHome home;

  @AutoClose("shutdownNow")
  private final ExecutorService crowd = Executors.newCachedThreadPool();

  private <T> List<CompletableFuture<T>> atOnce(int count, IntFunction<T> task) {
    return IntStream.range(0, count)
        .mapToObj(number -> CompletableFuture.supplyAsync(() -> task.apply(number), crowd))
        .toList();
  }

  @Test
  void a_flood_of_offers_is_partly_refused_and_what_is_refused_has_no_effect() {
    home =
        new RunningHome(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nfuse: 3 x 35 A\nappliances:\n"
                + IntStream.range(0, 50)
                    .mapToObj(number -> "  dishwasher " + number + ": {device: virtual}\n")
                    .collect(Collectors.joining()),
            true);
    Http http = home.http(Scope.FULL);

    List<CompletableFuture<Integer>> replies =
        atOnce(
            50,
            number ->
                http.post(
                        "/api/v1/offers",
                        "{'id': 'o"
                            + number
                            + "', 'job': 'dishwasher-"
                            + number
                            + "-2026-01-14', 'start': '2026-01-15T0"
                            + number % 4
                            + ":00:00Z', 'pricePerKwh': 0.01}")
                    .statusCode());
    CompletableFuture.anyOf(replies.toArray(CompletableFuture[]::new)).join();
    assertThat(List.of("/healthz", "/"))
        .allMatch(path -> http.send("GET", path, "").statusCode() == 200);

    assertThat(replies.stream().map(CompletableFuture::join)).containsOnly(200, 503);
    assertThat(http.get("/api/v1/offers").findValuesAsText("id"))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 50)
                .filter(number -> replies.get(number).join() == 200)
                .mapToObj(number -> "o" + number)
                .toList());
  }

  @Test
  void idle_connections_make_room() throws IOException {
    home = new RunningHome();
    URI base = URI.create(home.http().base());
    List<Socket> idle = new ArrayList<>();
    try {
      for (int count = 0; count < 100; count++) {
        idle.add(new Socket(InetAddress.getLoopbackAddress(), base.getPort()));
      }

      // Left to the usual idle timeout, it would wait for 30 s.
      assertThat(
              CompletableFuture.supplyAsync(
                  () -> home.http().send("GET", "/healthz", "").statusCode(), crowd))
          .succeedsWithin(Duration.ofSeconds(15))
          .isEqualTo(200);
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
  }

  @Test
  void requests_during_edits_get_whole_jobs_and_home_assistant_leaves_the_log_clean()
      throws IOException {
    broker = new Mosquitto(folder);
    home =
        new RunningHome(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nhome_assistant: yes\nmqtt: {broker: '"
                + broker.address()
                + "'}\nappliances: {car: {device: virtual, schedule: on request}}",
            true);
    Http http = home.http(Scope.FULL);
    List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    try {
      for (int edit = 1; edit <= 100; edit++) {
        int number = edit;
        CompletableFuture<?> edited =
            CompletableFuture.runAsync(
                () -> new Visitor(http).edit("{'min_saving': '" + number + " ct'}"), crowd);
        assertThat(
                http.post(
                        "/api/v1/jobs",
                        "{'appliance': 'car', 'notBefore': '2026-01-15T01:00:00Z', 'energyKwh': "
                            + (1 + edit / 10.0)
                            + "}")
                    .body())
            .contains("\"runs\":[{");
        edited.join();
      }
      await().until(() -> "online".equals(broker.retained("lull/availability")));
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
    }
    assertThat(uncaught).isEmpty();
  }

  @Test
  void tokens_that_are_revoked_at_once_are_all_gone() {
    Accounts daemon = new Accounts(folder, InstantSource.system());
    List<String> secrets =
        IntStream.range(0, 16)
            .mapToObj(number -> daemon.makeToken("t" + number, Scope.FULL))
            .toList();

    assertThat(
            atOnce(16, number -> new Accounts(folder, InstantSource.system()).revoke("t" + number))
                .stream()
                .map(CompletableFuture::join))
        .containsOnly(true);

    assertThat(secrets).allMatch(secret -> daemon.scopeOfToken(secret).isEmpty());
  }
}
