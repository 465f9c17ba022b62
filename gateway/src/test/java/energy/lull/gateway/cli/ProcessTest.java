package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.peers.Libcoap;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Java;
import energy.lull.gateway.testing.Sql;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real process, killed and stopped as a gateway's is. */
@Tag("slow")
class ProcessTest {
  @TempDir Path folder;
  @AutoClose private Libcoap libcoap;
  private final List<Process> processes = new ArrayList<>();

  private String token;

  @AfterEach
  void killAll() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Process lull(String... args) throws IOException {

    processes.add(
        new ProcessBuilder(Java.command(Lull.class, args))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
            .start());
    return processes.get(processes.size() - 1);
  }

  private Http pageOf(Process process) throws IOException {
    Matcher url =
        Pattern.compile("http://\\S+")
            .matcher(process.inputReader(StandardCharsets.UTF_8).readLine());
    assertThat(url.find()).isTrue();
    return new Http(url.group(), token);
  }

  @Test
  void killed_in_the_middle_of_a_cycle_it_carries_on_and_on_sigterm_leaves_safe_states()
      throws Exception {
    libcoap = new Libcoap();
    Files.writeString(
        folder.resolve("lull.yaml"),
        """
        zone: UTC
        prices: {price: 30 ct}
        appliances:
          dishwasher: {device: {driver: coap, url: 'COAP/dishes'}, schedule: on request}
          pool pump: {device: {driver: coap, url: 'COAP/pump'}, schedule: on request}
        """
            .replace("COAP/", libcoap.url("")));
    token = lull("token", "test").inputReader(StandardCharsets.UTF_8).readLine();
    Process first = lull("run", "--port", "0", "--bind", "127.0.0.1");
    Http before = pageOf(first);
    await().until(() -> before.get("/api/v1/status").at("/devices/0/on").isBoolean());
    before.post("/api/v1/jobs", "{'appliance': 'dishwasher'}");
    await().until(() -> before.get("/api/v1/status").at("/devices/0/on").asBoolean());
    JsonNode job = before.get("/api/v1/jobs").get(0);

    assertThat(lull("run", "--port", "0", "--bind", "127.0.0.1").waitFor()).isEqualTo(1);
    assertThat(folder.resolve("log")).content().contains("another Lull is using this folder");
    first.destroyForcibly().waitFor();
    Process second = lull("run", "--port", "0", "--bind", "127.0.0.1");
    Http after = pageOf(second);
    await().until(() -> after.get("/api/v1/status").at("/devices/0/on").asBoolean());

    assertThat(after.get("/api/v1/jobs"))
        .singleElement()
        .satisfies(
            same -> {
              for (String field : List.of("id", "state", "start", "end")) {
                assertThat(same.get(field)).isEqualTo(job.get(field));
              }
            });
    assertThat(libcoap.get("pump")).isEqualTo("0");

    second.toHandle().destroy();
    assertThat(second.waitFor()).isZero();
    assertThat(List.of(libcoap.get("dishes"), libcoap.get("pump"))).containsOnly("1");
    assertThat(
            Sql.rows(
                folder.resolve("data/lull.db"),
                "SELECT watts > 0 FROM switchings WHERE job IS NOT NULL"))
        .containsOnly(List.of("1"));
    assertThat(folder.resolve("log")).content().doesNotContain("Exception");
  }

  @Test
  void the_demo_serves_its_page_moves_on_and_ends_cleanly() throws Exception {
    Process demo = lull("demo", "--port", "0", "--speed", "20000");
    Http http = pageOf(demo);
    double paid = http.get("/api/v1/savings").get("paid").asDouble();

    assertThat(http.send("GET", "/", "").body()).contains("Dishwasher", "Saved so far");
    await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> http.get("/api/v1/savings").get("paid").asDouble() != paid);

    demo.toHandle().destroy();
    assertThat(demo.waitFor()).isZero();
    assertThat(folder.resolve("log")).isEmptyFile();
  }
}
