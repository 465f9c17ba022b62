package energy.lull.aggregator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.app.SteppedGateway;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.testing.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day of three real gateways and {@code serve}, which restarts twice on the way. */
@Tag("slow")
class ThreeHomesTest {
  private static final Instant NOON = Instant.parse("2026-01-14T12:00:00Z");
  private static final List<String> NAMES = List.of("easy", "middling", "stubborn");
  private static final List<String> ALPHAS = List.of("0.95", "0.8", "0.05");
  private static final String HOME =
      """
      zone: UTC
      prices: {price: 30 ct}
      meter: virtual
      aggregator: {broker: 'URL', user: NAME, password: WORD, ca_file: ../broker.pem, limits: yes}
      contracts: {sign: automatic, charging: {up_to: 4 kW, from: 7 ct, discomfort: 0.1 ct}}
      appliances:
        dishwasher: {device: virtual, not_before: 19:00, done_by: 06:00, alpha: ALPHA}
        washer: {device: virtual, not_before: 17:00, done_by: 07:00, alpha: ALPHA}
        car: {device: virtual, energy: 40 kWh, max_power: 11 kW, min_power: 2 kW, not_before: 18:00, done_by: 06:00, offers: never}
      """;

  @TempDir Path folder;
  @AutoClose private ShippedBroker broker;
  @AutoClose private RunningServe serve;
  private final List<SteppedGateway> gateways = new ArrayList<>();

  /** One step before the round, or {@code serve} might first make up for yesterday's. */
  private Instant now = at(15.75);

  @AfterEach
  void stopGateways() {
    gateways.forEach(SteppedGateway::close);
  }

  @Test
  void both_sides_books_agree_to_the_cent() throws IOException {
    broker = new ShippedBroker(folder, NAMES);
    RunningServe.writePrices(
        folder, NOON, Series.of(96, slot -> 0.12 + 0.08 * Math.cos((slot - 24) * Math.PI / 40)));
    serve = new RunningServe(folder, broker, now, "--retail", "30ct");
    for (String name : NAMES) {
      Path home = Files.createDirectory(folder.resolve(name));
      Files.writeString(
          home.resolve("lull.yaml"),
          HOME.replace("URL", broker.url())
              .replace("NAME", name)
              .replace("WORD", Mosquitto.passwordOf(name))
              .replace("ALPHA", ALPHAS.get(NAMES.indexOf(name))));
      gateways.add(new SteppedGateway(home, now));
    }
    eventually(() -> assertThat(serve.books().get("homes")).hasSize(3));

    runUntil(16);
    eventually(() -> assertThat(serve.total("answered")).isEqualTo(6));
    String contract =
        serve.place(
            "contract charging --period 17:00-21:00 --most 5kW --reward 20ct --penalty 30ct");
    awaitState(contract, "signed", 3);

    serve.close();
    String call = serve.place("call " + contract + " --start 18:00 --for 1h");
    serve.start();
    awaitState(call, "received", 3);
    String limit =
        serve.place("limit 4kW --start 19:45 --for 45min --rebate 2EUR --home easy,stubborn");
    String mistake = serve.place("limit 1kW --start 22:00 --for 1h");
    serve.place("withdraw " + mistake);
    eventually(() -> assertThat(serve.rows("SELECT id FROM outbox")).isEmpty());
    runUntil(18.5);
    serve.close();
    runUntil(21);
    serve.start();
    runUntil(32);
    awaitState(call, "settled", 3);
    awaitState(limit, "settled", 2);
    eventually(() -> assertThat(serve.total("delivered")).isEqualTo(4));

    assertThat(serve.total("offers")).as("a restart holds no second round").isEqualTo(6);
    assertThat(serve.total("disputes")).isZero();
    for (JsonNode account : serve.books().get("homes")) {
      String name = account.get("home").asText();
      assertThat(account.get("accepted").asInt())
          .as(name)
          .isEqualTo(name.equals("stubborn") ? 0 : 2);
      assertThat(account.get("owes").asDouble())
          .as(name)
          .isCloseTo(
              money(
                  name,
                  "SELECT total(paid) FROM ledger JOIN jobs ON job = id WHERE deal_offer IS NOT NULL"),
              within(0.001));
      assertThat(account.get("earned").asDouble())
          .as(name)
          .isPositive()
          .isCloseTo(money(name, "SELECT total(earned) FROM limits"), within(0.001));
      assertThat(
              Sql.rows(
                  database(name), "SELECT state FROM limits WHERE id = 'link:" + mistake + "'"))
          .containsExactly(List.of("withdrawn"));
    }
    assertThat(serve.total("owes")).isPositive();
    assertThat(serve.rows("SELECT DISTINCT home FROM beliefs WHERE high < 1"))
        .containsExactly(List.of("stubborn"));
    assertThat(serve.run("books").out()).contains("All", "3 settled", "3 withdrawn");
  }

  private static Instant at(double hours) {
    return NOON.plusSeconds(Math.round(3600 * (hours - 12)));
  }

  private void runUntil(double hours) throws IOException {
    while (now.isBefore(at(hours))) {
      now = Quarters.next(now);
      for (SteppedGateway gateway : gateways) {
        gateway.stepTo(now);
      }
      serve.setClock(now);
    }
  }

  /** Messages are repeated by the clock, so a wait lets a few seconds pass on both sides. */
  private void eventually(ThrowingRunnable check) {
    await()
        .atMost(Duration.ofSeconds(90))
        .pollInterval(Duration.ofMillis(300))
        .untilAsserted(
            () -> {
              now = now.plusSeconds(2);
              serve.setClock(now);
              for (SteppedGateway gateway : gateways) {
                gateway.stepTo(now);
              }
              check.run();
            });
  }

  private void awaitState(String id, String state, int homes) {
    eventually(
        () ->
            assertThat(serve.books().get("orders"))
                .filteredOn(order -> order.get("id").asText().equals(id))
                .singleElement()
                .extracting(order -> order.get("homes").toString())
                .isEqualTo("{\"" + state + "\":" + homes + "}"));
  }

  private Path database(String home) {
    return folder.resolve(home).resolve("data/lull.db");
  }

  private double money(String home, String query) {
    return Double.parseDouble(Sql.rows(database(home), query).get(0).get(0)) / 1e6;
  }
}
