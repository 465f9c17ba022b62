package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Java;
import energy.lull.gateway.testing.Shelly;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes at the limits of their memory, and in each other's way. */
@Tag("slow")
class SecondProcessTest {
  private static final Instant EVENING = Instant.parse("2026-01-14T18:00:00Z");
  private static final String[] SMALL_HEAP = {"env", "JAVA_TOOL_OPTIONS=-Xmx40m"};

  @TempDir Path folder;
  @TempDir Path elsewhere;
  @AutoClose private Shelly plug;
  @AutoClose private Mosquitto broker;

  private String homeWith(String lines) throws IOException {
    Files.writeString(folder.resolve("lull.yaml"), "zone: UTC\nprices: {price: 30 ct}\n" + lines);
    return new Accounts(folder.resolve("data"), InstantSource.system())
        .makeToken("test", Scope.FULL);
  }

  private String failureOf(String... args) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(Java.command(Lull.class, args))
            .directory(elsewhere.toFile())
            .redirectErrorStream(true);
    command.environment().put("JAVA_TOOL_OPTIONS", "-Xmx128m");
    Process process = command.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said.substring(0, Math.min(200, said.length()))).isOne();
    return said;
  }

  @Test
  void safe_is_refused_beside_a_running_lull_from_any_folder() throws Exception {
    plug = new Shelly();
    String token =
        homeWith("appliances: {dishwasher: {device: " + plug.device() + ", not_before: 22:00}}");
    try (GatewayProcess gateway = new GatewayProcess(folder, EVENING)) {
      gateway.page(token);
      await().until(() -> !plug.on);

      assertThat(failureOf("safe", "--config", folder.resolve("lull.yaml").toString()))
          .contains("another Lull is running this config");
      assertThat(plug.commands()).noneMatch(command -> command.contains("on=true"));
    }
  }

  @Test
  void a_message_larger_than_the_heap_is_dropped_with_a_warning_and_the_meter_is_still_heard()
      throws Exception {
    broker = new Mosquitto(folder);
    String token =
        homeWith(
            "meter: {driver: mqtt, broker: '"
                + broker.address()
                + "', power: grid}\nappliances: {}");
    Path huge = Files.write(folder.resolve("huge"), new byte[40 << 20]);
    try (GatewayProcess gateway = new GatewayProcess(folder, EVENING, SMALL_HEAP)) {
      Http http = gateway.page(token);
      awaitReading(http, 500);

      assertThat(
              new ProcessBuilder(
                      "mosquitto_pub",
                      "-h",
                      "127.0.0.1",
                      "-p",
                      broker.address().replaceFirst(".*:", ""),
                      "-q",
                      "1",
                      "-t",
                      "grid",
                      "-f",
                      huge.toString())
                  .start()
                  .waitFor())
          .isZero();

      awaitReading(http, 600);
      await()
          .until(
              () ->
                  http.get("/api/v1/status")
                      .get("warnings")
                      .toString()
                      .contains("on grid was over the limit of 64 KiB"));
      assertThat(folder.resolve("log")).content().doesNotContain("OutOfMemoryError");
    }
  }

  private void awaitReading(Http http, int watts) {
    await()
        .until(
            () -> {
              broker.publish("grid", Integer.toString(watts), false);
              return http.get("/api/v1/status").at("/meter/gridKw").asDouble() == watts / 1000.0;
            });
  }

  @Test
  void a_problem_that_does_not_fit_the_heap_is_refused_in_plain_words() throws Exception {
    Path problem =
        Files.writeString(
            folder.resolve("large.json"),
            ("{'start':'2026-01-14T12:00:00Z','slotMinutes':15,'importLimitKw':50,'importPrice':["
                    + "0.1,".repeat(1999)
                    + "0.2],'loads':["
                    + IntStream.range(0, 2000)
                        .mapToObj(
                            number ->
                                "{'id':'c"
                                    + number
                                    + "','kind':'cycle','from':0,'until':2000,'profileKw':[1,1]}")
                        .collect(Collectors.joining(","))
                    + "]}")
                .replace('\'', '"'));

    assertThat(failureOf("solve", problem.toString()))
        .contains("large.json: it is too large", "LULL_JAVA_OPTS")
        .doesNotContain("\tat ");
  }
}
