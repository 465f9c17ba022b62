package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.drivers.peers.Peer;
import energy.lull.gateway.app.SteppedGateway;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.testing.LinkMessages;
import energy.lull.gateway.testing.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day of the link through a real broker and a real process, both of which die on the way. */
@Tag("slow")
class LinkTest {
  private static final Instant NOON = Instant.parse("2026-01-14T12:00:00Z");
  private static final String HOME =
      """
      zone: UTC
      prices: {price: 30 ct}
      meter: virtual
      aggregator: {broker: 'mqtts://127.0.0.1:PORT', user: home-17, password: 71-emoh, ca_file: broker.pem, limits: yes}
      contracts: {sign: automatic, charging: {up_to: 4 kW, from: 7.31 ct, discomfort: 0.113 ct}}
      appliances:
        Grandma's dishwasher: {type: dishwasher, device: virtual, power: 2 kW, duration: 1h, not_before: 14:00, done_by: 17:00, alpha: 0.637}
        Nursery dryer: {type: dryer, device: virtual, power: 2 kW, duration: 1h, not_before: 15:00, done_by: 18:00, alpha: 0.419}
        Red car: {type: car, device: virtual, energy: 33 kWh, max_power: 11 kW, min_power: 2 kW, not_before: 18:00, done_by: 06:00}
        Sauna tank: {type: tank, device: virtual, min_temperature: 43.7 °C, max_temperature: 68.3 °C}
      """;

  @TempDir Path folder;
  @AutoClose private Mosquitto broker;
  @AutoClose private Mailbox aggregator;
  @AutoClose private SteppedGateway gateway;
  private final List<JsonNode> heard = new ArrayList<>();
  private Instant now = NOON;

  private static Instant at(double hours) {
    return NOON.plusSeconds(Math.round(3600 * (hours - 12)));
  }

  private void runUntil(double hours) throws IOException {
    while (now.isBefore(at(hours))) {
      now = Quarters.next(now);
      gateway.stepTo(now);
    }
  }

  /** Sends messages again and again, as an aggregator does, until the home has said something. */
  private JsonNode await(String id, String... messages) {
    return Awaitility.await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofMillis(300))
        .ignoreException(DeviceException.class)
        .until(
            () -> {
              aggregator.collect().forEach(letter -> heard.add(LinkMessages.up(letter.payload())));
              for (String message : messages) {
                aggregator.send(new Mailbox.Letter("lull/v1/homes/home-17/down", message, false));
              }
              return heard.stream()
                  .filter(message -> message.get("id").asText().startsWith(id))
                  .findFirst();
            },
            Optional::isPresent)
        .orElseThrow();
  }

  private static String offer(String id, JsonNode jobs, double opens, double start) {
    String job =
        jobs.get("jobs")
            .valueStream()
            .filter(each -> each.get("notBefore").asText().equals(at(opens).toString()))
            .findFirst()
            .orElseThrow()
            .get("id")
            .asText();
    return LinkMessages.down(
        "offer",
        id,
        at(start),
        "'job': '"
            + job
            + "', 'start': '"
            + at(start)
            + "', 'pricePerKwh': 0.15, 'currency': 'EUR'");
  }

  @Test
  void nothing_is_accepted_twice_or_forgotten_and_nothing_private_leaves_the_home()
      throws Exception {
    int port = Peer.freePort();
    broker = new Mosquitto(folder, Mosquitto.secured(folder, port, "home-17"));
    Files.writeString(folder.resolve("lull.yaml"), HOME.replace("PORT", Integer.toString(port)));
    aggregator =
        new Mailbox(
            Mailbox.Address.read(new MapSettings(Map.of("broker", broker.address()))),
            Set.of("lull/v1/homes/home-17/up"),
            null);
    aggregator.collect();
    gateway = new SteppedGateway(folder, now);
    JsonNode jobs = await("jobs:");

    String good = offer("good", jobs, 14, 16);
    assertThat(await("answer:good", good, good).get("accepted").asBoolean()).isTrue();
    gateway.close();
    gateway = new SteppedGateway(folder, now);
    assertThat(
            await("answer:stingy", good, "not json", offer("stingy", jobs, 15, 16.5))
                .get("accepted")
                .asBoolean())
        .isFalse();
    assertThat(
            await(
                    "signature:winter",
                    LinkMessages.down(
                        "contract",
                        "winter",
                        at(17),
                        "'kind': 'charging', 'start': '"
                            + at(0)
                            + "', 'end': '"
                            + at(240)
                            + "', 'zone': 'UTC', 'period': '17:00-21:00', 'minutesPerDay': 120, 'maxKw': 5, 'rewardPerKwh': 0.2, 'penaltyPerKwh': 0.3, 'currency': 'EUR'"))
                .get("quantityKw")
                .asDouble())
        .isEqualTo(4);
    assertThat(
            await(
                    "baseline:evening",
                    LinkMessages.down(
                        "call",
                        "evening",
                        at(18),
                        "'contract': 'winter', 'start': '" + at(18) + "', 'end': '" + at(19) + "'"))
                .at("/intervals/0/powerKw")
                .asDouble())
        .isEqualTo(11);

    broker.stop();
    runUntil(18.5);
    gateway.close();
    broker.start();
    aggregator.collect();
    gateway = new SteppedGateway(folder, now);
    // The reward is for what the machine drew, which is a little under its rating.
    assertThat(await("delivery:good").get("amount").asDouble()).isBetween(0.28, 0.299);
    runUntil(19.75);
    await(
        "baseline:feeder",
        LinkMessages.down(
            "limit",
            "feeder",
            at(20.5),
            "'start': '"
                + now
                + "', 'end': '"
                + at(20.5)
                + "', 'limitKw': 4, 'rebate': {'energyFactor': 2, 'energyLimitKwh': 12, 'currency': 'EUR'}"));
    broker.stop();
    runUntil(21);
    broker.start();
    aggregator.collect();
    runUntil(36);

    double reward = await("settlement:evening").get("amount").asDouble();
    double rebate = await("settlement:feeder").get("amount").asDouble();
    Path database = folder.resolve("data/lull.db");
    assertThat(reward).isCloseTo(0.8, within(0.01));
    assertThat(rebate).isPositive();
    assertThat(Sql.rows(database, "SELECT sum(earned) FROM limits").get(0))
        .containsExactly(Long.toString(Math.round(1e6 * (reward + rebate))));
    assertThat(Sql.rows(database, "SELECT id, status FROM offers"))
        .containsExactly(List.of("link:good", "accepted"), List.of("link:stingy", "vetoed"));
    assertThat(
            Sql.rows(
                database,
                "SELECT at FROM switchings WHERE appliance LIKE 'Grandma%' AND watts > 0"))
        .containsExactly(List.of(at(16).toString()));
    assertThat(Sql.rows(database, "SELECT state FROM jobs WHERE id LIKE '%2026-01-14'"))
        .containsOnly(List.of("done"));
    assertThat(
            heard.stream()
                .filter(message -> !message.get("type").asText().matches("jobs|receipt"))
                .distinct()
                .map(message -> message.get("id").asText()))
        .doesNotHaveDuplicates();
    // Each message has already been held to its schema, which allows no other field.
    assertThat(heard.toString())
        .doesNotContainIgnoringCase(
            "Grandma",
            "Nursery",
            "dishwasher",
            "dryer",
            "Sauna",
            "alpha",
            "0.637",
            "0.419",
            "43.7",
            "68.3",
            "0.0731",
            "saving",
            "costs",
            "away",
            "emoh");
    assertThat(folder.resolve("log")).content().doesNotContain("Exception", "emoh");
  }
}
