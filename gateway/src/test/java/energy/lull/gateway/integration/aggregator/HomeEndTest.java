package energy.lull.gateway.integration.aggregator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.testing.LinkMessages;
import energy.lull.gateway.testing.Story;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomeEndTest {
  private static final String HOME =
      "zone: Europe/Vienna\nprices: {price: 30 ct}\nmeter: virtual\naggregator: {broker: 127.0.0.1, home: h, limits: yes}\nappliances:\n  dishwasher: {device: virtual, power: 2 kW, duration: 1h, not_before: 18:00, done_by: 23:00}\n";

  @RegisterExtension final Story story = new Story();
  private HomeEnd end;
  private String job;

  @BeforeEach
  void start() {
    start(HOME, "12:00");
  }

  private List<JsonNode> start(String yaml, String time) {
    story.config(yaml).inVirtualHouse().startAt(time);
    end =
        new HomeEnd(
            Config.parse(yaml, Path.of("home.yaml")).links().aggregator(),
            new Archive(story.database(), false).secret(),
            story.inbox());
    List<JsonNode> sent = exchange();
    job = ofType("jobs", sent).get(0).at("/jobs/0/id").asText();
    return sent;
  }

  private List<JsonNode> exchange(String... arriving) {
    Instant now = story.simulation().instant();
    List<Envelope> sent = new ArrayList<>(end.exchange(List.of(arriving), story.snapshot(), now));
    story.simulation().tickAt(now);
    sent.addAll(end.exchange(List.of(), story.snapshot(), now));
    return sent.stream().map(message -> LinkMessages.up(message.text())).toList();
  }

  private static List<JsonNode> ofType(String type, List<JsonNode> messages) {
    return messages.stream().filter(message -> message.get("type").asText().equals(type)).toList();
  }

  private String down(String type, String id, String fields) {
    return LinkMessages.down(type, id, story.at("17:00"), fields);
  }

  private String offer(String id) {
    return down(
        "offer",
        id,
        "'job': '"
            + job
            + "', 'start': '"
            + story.at("21:00")
            + "', 'pricePerKwh': 0.1, 'currency': 'EUR'");
  }

  private String withdrawal(String message) {
    return LinkMessages.down("withdrawal", "back", story.at("23:00"), "'message': " + message);
  }

  private Answer.Status status() {
    return story.snapshot().offers().get(0).answer().status();
  }

  @Test
  void an_answer_is_sent_until_its_receipt_comes_and_an_offer_that_comes_twice_is_taken_once() {
    assertThat(ofType("answer", exchange(offer("a"), offer("a"))))
        .singleElement()
        .matches(answer -> answer.get("accepted").asBoolean());
    assertThat(exchange(offer("a")))
        .extracting(message -> message.get("type").asText())
        .containsExactly("receipt");
    story.runUntil("12:01");
    assertThat(ofType("answer", exchange())).hasSize(1);

    exchange(down("receipt", "r", "'of': 'answer:a'"));
    story.runUntil("13:00");

    assertThat(ofType("answer", exchange())).isEmpty();
    assertThat(story.sql("SELECT id FROM offers")).hasSize(1);
  }

  @Test
  void nothing_is_said_of_an_acceptance_that_could_not_be_stored() throws SQLException {
    try (java.sql.Connection other =
            DriverManager.getConnection("jdbc:sqlite:" + story.database());
        Statement lock = other.createStatement()) {
      lock.execute("BEGIN EXCLUSIVE");
      assertThat(exchange(offer("a"))).isEmpty();
      assertThat(status()).isEqualTo(Answer.Status.ACCEPTED);
    }

    assertThat(ofType("answer", exchange())).hasSize(1);
  }

  @Test
  void a_job_that_the_person_starts_early_is_reported_as_not_delivered_and_pays_the_normal_price() {
    exchange(offer("a"));

    story.runUntil("19:00").command(new Command.RunAppliance("dishwasher"));
    story.runUntil("20:30");

    assertThat(ofType("delivery", exchange()))
        .singleElement()
        .matches(delivery -> !delivery.get("delivered").asBoolean());
    assertThat(story.job("dishwasher").booking().money().paid()).isEqualTo(0.582);
  }

  @Test
  void a_withdrawal_frees_the_job() {
    exchange(offer("a"));

    exchange(withdrawal(offer("a")));

    assertThat(status()).isEqualTo(Answer.Status.WITHDRAWN);
    assertThat(story.job("dishwasher").job().deal()).isNull();
  }

  @Test
  void a_withdrawal_that_overtakes_its_message_still_counts_after_a_restart() {
    String limit =
        down(
            "limit",
            "l",
            "'start': '"
                + story.at("18:00")
                + "', 'end': '"
                + story.at("19:00")
                + "', 'limitKw': 0");
    exchange(withdrawal(offer("a")));
    exchange(withdrawal(limit));
    start(HOME, "12:05");

    assertThat(exchange(offer("a"), limit))
        .extracting(message -> message.get("type").asText())
        .containsExactly("receipt", "receipt");

    assertThat(story.runUntil("23:00").stretches("dishwasher")).containsExactly("18:00-19:00");
  }

  @Test
  void a_job_that_has_begun_keeps_its_price() {
    exchange(offer("a"));
    story.runUntil("21:10");

    exchange(withdrawal(offer("a")));
    story.runUntil("22:30");

    assertThat(ofType("delivery", exchange()))
        .singleElement()
        .matches(delivery -> delivery.get("amount").asDouble() == 0.194);
  }

  @Test
  void an_offer_that_waits_for_the_person_is_vetoed_when_it_expires() {
    start(HOME.replace("duration: 1h", "duration: 1h, offers: ask"), "12:00");
    assertThat(ofType("answer", exchange(offer("a")))).isEmpty();

    story.runUntil("17:15");

    assertThat(ofType("answer", exchange()))
        .singleElement()
        .matches(answer -> !answer.get("accepted").asBoolean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\": 1|\"version\": 2|version must be 1",
        "T16:00|T10:00|it has expired",
        "EUR|USD|currency must be EUR",
        "0.1|\"cheap\"|pricePerKwh must be a number",
        "\"offer\"|\"bribe\"|type must be offer,",
        "\"start\"|\"begin\"|start is missing",
        "2026-01-14T20|2027-01-14T20|within 7 days"
      })
  void a_message_with_a_fault_is_refused_with_its_cause(String good, String bad, String cause) {
    assertThat(exchange(offer("a").replace(good, bad)))
        .singleElement()
        .satisfies(receipt -> assertThat(receipt.get("refused").asText()).contains(cause));
    assertThat(story.snapshot().offers()).isEmpty();
  }

  @Test
  void what_is_no_message_is_dropped() {
    assertThat(
            exchange(
                "",
                "[",
                "[]",
                "null",
                "{\"id\": \"a/#\"}",
                "{\"type\": \"receipt\"}",
                "[".repeat(500),
                offer("a") + " ".repeat(70_000)))
        .isEmpty();
  }

  @Test
  void limits_need_the_household_s_consent() {
    start(HOME.replace(", limits: yes", ""), "12:00");

    assertThat(
            exchange(
                    down(
                        "limit",
                        "l",
                        "'start': '"
                            + story.at("18:00")
                            + "', 'end': '"
                            + story.at("19:00")
                            + "', 'limitKw': 0"))
                .get(0)
                .get("refused")
                .asText())
        .isEqualTo("this home takes no limits");
  }

  @Test
  void the_time_of_coming_home_is_not_announced() {
    story.command(new Command.Away(story.at("19:37")));

    assertThat(story.job("dishwasher").job().window().notBefore()).isEqualTo(story.at("19:37"));
    assertThat(exchange().toString()).contains("jobs").doesNotContain(":37:");
  }

  @Test
  void a_broker_elsewhere_needs_tls() {
    assertThatThrownBy(
            () ->
                Config.parse(HOME.replace("127.0.0.1", "broker.example.org"), Path.of("home.yaml")))
        .hasMessageContaining("needs TLS");
  }
}
