package energy.lull.aggregator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.integration.aggregator.Topics;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.testing.LinkMessages;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code serve} and its commands, against a home whose every message the test writes. */
@Tag("slow")
class ServeTest {
  private static final Instant NOON = Instant.parse("2026-01-14T12:00:00Z");
  private static final String JOB =
      "{'id': 'j', 'appliance': 'a', 'notBefore': '2026-01-14T18:00:00Z', 'doneBy': '2026-01-15T06:00:00Z', 'usualStart': '2026-01-14T18:00:00Z', 'profile': [{'seconds': 1800, 'powerKw': 2}, {'seconds': 2000, 'powerKw': 0.3}]}";
  private static final Series PRICES = Series.of(96, slot -> slot >= 56 && slot < 64 ? 0.02 : 0.2);

  @TempDir Path folder;
  @AutoClose private ShippedBroker broker;
  @AutoClose private RunningServe serve;
  @AutoClose private Mailbox home;
  private final List<JsonNode> heard = new ArrayList<>();
  private int sent;

  @BeforeEach
  void announceOneJob() throws Exception {
    broker = new ShippedBroker(folder, List.of("one"));
    RunningServe.writePrices(folder, NOON, PRICES);
    serve = new RunningServe(folder, broker, NOON, "--retail", "0.30EUR");
    home = new Mailbox(broker.login("one"), Set.of(Topics.toHome("one")), null);
    assertThat(tell("jobs", "'sequence': 5, 'currency': 'EUR', 'jobs': [" + JOB + "]")).isEmpty();
  }

  @Test
  void a_veto_lowers_the_next_price_once_however_often_it_comes_and_across_a_restart()
      throws Exception {
    JsonNode first = offerOfARound();
    assertThat(first.get("start").asText())
        .isBetween("2026-01-15T02:00:00Z", "2026-01-15T03:00:00Z");
    String veto = "'of': " + first.get("id") + ", 'accepted': false";
    tell("answer", veto);
    List<List<String>> belief = serve.rows("SELECT * FROM beliefs");
    tell("answer", veto);
    assertThat(serve.rows("SELECT * FROM beliefs")).isEqualTo(belief);

    serve.close();
    serve.start();

    assertThat(offerOfARound().get("pricePerKwh").asDouble())
        .isLessThan(0.8 * first.get("pricePerKwh").asDouble());
  }

  @Test
  void an_offer_is_repeated_until_its_receipt_and_its_job_gets_no_second_one() throws Exception {
    JsonNode offer = offerOfARound();
    serve.setClock(NOON.plusSeconds(31));
    assertThat(next("offer")).isEqualTo(offer);
    assertThat(serve.place(round())).contains("offers for 0 of 1 jobs");

    broker.stop();
    serve.awaitLog("Trying again");
    broker.start();
    await().atMost(Duration.ofSeconds(30)).until(() -> serve.log().lastIndexOf("Connected") > 0);
    send(Envelope.receipt(offer.get("id").asText(), null, NOON).text());
    tell("answer", "'of': " + offer.get("id") + ", 'accepted': true");

    assertThat(serve.rows("SELECT id FROM outbox")).isEmpty();
    assertThat(serve.place(round())).contains("offers for 0 of 1 jobs");
  }

  @Test
  void the_books_follow_the_terms_and_count_a_home_that_claims_otherwise() throws Exception {
    JsonNode offer = offerOfARound();
    tell(
        "delivery",
        "'of': " + offer.get("id") + ", 'delivered': true, 'energyKwh': 2, 'amount': 0");
    String contract =
        serve.place(
            "contract shifting --period 17:00-21:00 --shift-to 23:00-06:00 --most 3kW --reward 20ct --penalty 50ct");
    next("contract");
    assertThat(serve.run("call " + contract + " --start 18:00 --for 1h").err())
        .contains("No home has signed");
    tell("signature", "'of': '" + contract + "', 'signed': true, 'quantityKw': 2");
    assertThat(serve.run("call " + contract + " --start 20:30 --for 1h").err())
        .contains("only within 17:00-21:00");
    String call = serve.place("call " + contract + " --start 18:00 --for 1h");
    next("call");
    tell("settlement", "'of': '" + call + "', 'askedKwh': 9, 'deliveredKwh': 1.5, 'amount': 7");
    serve.place("withdraw " + serve.place("limit 4kW --for 1h --rebate 2EUR"));
    next("withdrawal");

    assertThat(serve.total("owes"))
        .isCloseTo(2 * offer.get("pricePerKwh").asDouble(), within(1e-9));
    assertThat(serve.total("earned")).isCloseTo(2 * 0.2 - 0.5 * 0.5, within(1e-9));
    assertThat(serve.total("disputes")).isEqualTo(2);
  }

  @Test
  void what_cannot_be_booked_is_refused_with_its_cause_and_changes_nothing() throws Exception {
    send("not json");
    send("[".repeat(5000));
    assertThat(tell("jobs", "'sequence': 6, 'currency': 'USD', 'jobs': []"))
        .contains("currency must be EUR");
    assertThat(
            tell(
                "jobs",
                "'sequence': 6, 'currency': 'EUR', 'jobs': [" + JOB.replace("1800", "-1") + "]"))
        .contains("jobs[0].profile[0].seconds");
    assertThat(
            tell(
                "jobs",
                "'sequence': 6, 'currency': 'EUR', 'jobs': ["
                    + String.join(",", Collections.nCopies(201, JOB))
                    + "]"))
        .contains("200 at most");
    assertThat(tell("jobs", "'sequence': 4, 'currency': 'EUR', 'jobs': []")).isEmpty();
    assertThat(tell("answer", "'of': 'offer-1', 'accepted': true")).contains("'offer-1'");
    assertThat(tell("settlement", "'of': 'x', 'askedKwh': 1, 'deliveredKwh': 1, 'amount': 9"))
        .contains("'x'");
    assertThat(tell("gossip", "'of': 'x'")).contains("type must be jobs");

    assertThat(serve.place(round())).contains("offers for 1 of 1 jobs");
    assertThat(serve.total("earned")).isZero();
  }

  @Test
  void a_round_waits_for_its_prices() throws Exception {
    RunningServe.writePrices(folder, NOON.minus(Duration.ofDays(1)), PRICES);
    serve.setClock(NOON.plusSeconds(600));
    serve.awaitLog("The round waits. There is no price for 2026-01-14T12:15:00Z");
    RunningServe.writePrices(folder, NOON, PRICES);
    serve.setClock(NOON.plusSeconds(900));

    assertThat(next("offer").get("job").asText()).isEqualTo("j");
  }

  @Test
  void a_mistake_in_a_command_gets_a_message_that_names_it() {
    Map.of(
            "limit 4kW --for 13h", "--for must be",
            "limit 4 --for 1h", "not a power",
            "limit 4kW --for 1h --home two", "'two' has never announced itself",
            "limit 4kW --for 1h --rebate 2GBP", "--rebate must be from 0 to 100000 EUR",
            "limit 4kW --for 1h --start 2026-01-13T18:00", "next 7 days",
            "contract shifting --period 17-21 --most 3kW --reward 2ct --penalty 2ct", "--shift-to",
            "withdraw nothing", "Nothing has the id",
            "books --from soon", "--from: 'soon'",
            "round --prices nowhere.csv", "there is no such file",
            "serve --prices p.csv --broker broker.example.org", "needs TLS")
        .forEach(
            (line, words) -> {
              Invocation result = serve.run(line);
              assertThat(result.err()).as(line).contains(words).hasLineCount(1);
              assertThat(result.exit()).isOne();
            });
    assertThat(Invocation.of("books", "--data", folder.resolve("none")).err())
        .contains("there are no books here");
  }

  private String round() {
    return "round --retail 30ct --prices " + folder.resolve("prices.csv");
  }

  private JsonNode offerOfARound() {
    serve.place(round());

    String id = serve.rows("SELECT id FROM offers WHERE accepted IS NULL").get(0).get(0);
    return next(message -> message.get("id").asText().equals(id));
  }

  /** Returns why it is refused, or nothing. */
  private String tell(String type, String fields) throws DeviceException {
    String id = "m" + ++sent;
    send(
        ("{'version': 1, 'type': '"
                + type
                + "', 'id': '"
                + id
                + "', 'expires': '2026-01-15T12:00:00Z', "
                + fields
                + "}")
            .replace('\'', '"'));
    return next(message -> message.path("of").asText().equals(id)).path("refused").asText();
  }

  private void send(String text) throws DeviceException {
    home.send(new Mailbox.Letter(Topics.fromHome("one"), text, false));
  }

  private JsonNode next(String type) {
    return next(message -> message.get("type").asText().equals(type));
  }

  private JsonNode next(Predicate<JsonNode> wanted) {
    JsonNode found =
        await()
            .atMost(Duration.ofSeconds(30))
            .pollInterval(Duration.ofMillis(20))
            .until(
                () -> {
                  home.collect().forEach(letter -> heard.add(LinkMessages.down(letter.payload())));
                  return heard.stream().filter(wanted).findFirst();
                },
                Optional::isPresent)
            .orElseThrow();
    heard.remove(found);
    return found;
  }
}
