package energy.lull.gateway.integration.price;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.testing.PolledHome;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Replies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Each source's client, against replies on loopback. */
class SourcesTest {
  private static final Instant MIDNIGHT = Instant.parse("2026-01-13T23:00:00Z");
  private static final String TOKEN = "s3cret-t0ken";

  @RegisterExtension final PolledHome home = new PolledHome();
  private final ReplayServer service = home.service;
  @TempDir Path folder;

  @Test
  void entsoe_is_asked_for_two_days_and_no_data_is_no_fault() {
    service.answer("/api", 400, Replies.acknowledgement("No matching data found"), Map.of());
    home.start("Europe/Berlin", "source: entsoe, area: de-lu, token: " + TOKEN, "00:00");
    assertThat(home.story.snapshot().feeds())
        .singleElement()
        .extracting(FeedStatus::fault)
        .isNull();

    service.answer("/api", Replies.entsoe(Replies.entsoeSeries(1, MIDNIGHT, Map.of(1, 80))));
    home.pollUntil("00:23");

    assertThat(home.price("23:45").perKwh()).isEqualTo(0.08);
    assertThat(service.requests)
        .last()
        .asString()
        .contains(
            "securityToken=" + TOKEN,
            "in_Domain=10Y1001A1001A82H",
            "periodStart=202601132300&periodEnd=202601152300");
  }

  @Test
  void a_token_that_a_service_repeats_reaches_neither_the_page_nor_the_log() {
    service.answer("/api", 400, Replies.acknowledgement("Bad token " + TOKEN), Map.of());
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    java.io.PrintStream before = System.err;
    System.setErr(new java.io.PrintStream(log, true, StandardCharsets.UTF_8));
    try {
      home.start("Europe/Berlin", "source: entsoe, area: NL, token: " + TOKEN, "00:00");
    } finally {
      System.setErr(before);
    }

    assertThat(List.of(home.warnings().toString(), log.toString(StandardCharsets.UTF_8)))
        .allMatch(text -> text.contains("Bad token") && !text.contains(TOKEN));
  }

  @Test
  void nord_pool_is_asked_for_tomorrow_only_once_that_is_due() {
    service.answer(
        "date=2026-01-14",
        Replies.nordPool(MIDNIGHT, DoubleStream.generate(() -> 700).limit(24).toArray())
            .replace("EUR", "SEK"));
    service.answer("date=2026-01-15", 204, "", Map.of());
    home.start("Europe/Stockholm", "source: nordpool, area: se3", "12:50");
    assertThat(service.requests)
        .containsExactly(
            "/api/DayAheadPrices?market=DayAhead&deliveryArea=SE3&currency=SEK&date=2026-01-14");

    home.pollUntil("13:05");

    assertThat(service.requests).last().asString().endsWith("2026-01-15");
    assertThat(home.price("20:00").perKwh()).isEqualTo(0.7);
    assertThat(home.warnings()).isEmpty();
  }

  @Test
  void tibber_is_posted_a_query_and_its_errors_come_with_200() {
    service.answer(
        "/v1-beta/gql",
        "{\"errors\": [{\"message\": \"no\", \"extensions\": {\"code\": \"UNAUTHENTICATED\"}}], \"data\": null}");
    home.start("Europe/Oslo", "source: tibber, token: " + TOKEN, "00:00");
    assertThat(home.warnings()).singleElement().asString().contains("does not know this token");

    service.answer("/v1-beta/gql", Replies.tibber(MIDNIGHT, 1.2, 1.4));
    home.pollUntil("00:02");

    assertThat(home.price("01:30").perKwh()).isEqualTo(1.4);
    assertThat(service.lastAuthorization).isEqualTo("Bearer " + TOKEN);
    assertThat(service.lastBody).contains("QUARTER_HOURLY");
    assertThat(service.lastUserAgent).matches("Lull/\\S+ Java/\\d+");
  }

  @Test
  void prices_in_another_currency_are_refused() {
    service.answer("/v1-beta/gql", Replies.tibber(MIDNIGHT, 1.2, 1.4));
    home.start("Europe/Berlin", "source: tibber, token: " + TOKEN, "00:00");

    assertThat(home.warnings()).singleElement().asString().contains("currency: NOK");
    assertThat(home.price("00:00").estimated()).isTrue();
  }

  @Test
  void octopus_pages_are_followed_on_the_configured_host() {
    service.answer(
        "period_from",
        Replies.octopus("https://elsewhere.invalid/rates/?page=2", MIDNIGHT.plusSeconds(7200), 30));
    service.answer("page=2", Replies.octopus(null, MIDNIGHT.plusSeconds(3600), -2.1));
    home.start("Europe/London", "source: octopus, area: h", "00:00");

    assertThat(List.of(home.price("00:00").perKwh(), home.price("01:00").perKwh()))
        .containsExactly(-0.021, 0.3);
    assertThat(service.requests)
        .hasSize(2)
        .allMatch(request -> request.contains("/E-1R-AGILE-24-10-01-H/standard-unit-rates/"));
  }

  @Test
  void energi_data_service_is_asked_once_whatever_total_it_names() {
    service.answer(
        "start=2026-01-14&end=2026-01-16", Replies.energiData(9000, MIDNIGHT, 700, 800, 900));
    home.start("Europe/Copenhagen", "source: energi-data-service, area: dk1", "00:00");

    assertThat(service.requests).hasSize(1);
    assertThat(home.price("02:00").perKwh()).isEqualTo(0.9);
    assertThat(home.story.snapshot().home().currency()).hasToString("DKK");
  }

  @Test
  void energy_charts_without_prices_is_no_fault_but_any_other_404_is() {
    service.answer("/price", 404, "no content available", Map.of());
    home.start("Europe/Berlin", "source: energy-charts, area: NL", "00:00");
    assertThat(home.story.snapshot().feeds().get(0).fault()).isNull();

    service.answer("/price", 404, "{\"detail\": \"Not Found\"}", Map.of());
    home.pollUntil("00:23");

    assertThat(home.story.snapshot().feeds().get(0).fault()).contains("HTTP 404");
  }

  @Test
  void home_assistants_sensor_is_read_in_its_own_unit() {
    service.answer("/api/states/sensor.nordpool", Replies.homeAssistant(MIDNIGHT, 3.5, 4.5));
    home.start(
        "Europe/Berlin",
        "source: home-assistant, entity: sensor.nordpool, token: " + TOKEN,
        "00:00");

    assertThat(home.price("01:00").perKwh()).isEqualTo(0.045);
  }

  @Test
  void any_json_is_read_by_its_paths() {
    service.answer(
        "day=2026-01-14",
        "{\"data\": {\"today\": [{\"at\": \"2026-01-14 00:00\", \"cost\": {\"net\": \"12.5\"}}, {\"at\": \"2026-01-14 01:00\", \"cost\": {\"net\": 9}}]}}");
    home.start(
        "zone: Europe/Vienna\nappliances: {}\nprices: {source: json, url: 'SERVICE/p?day={today}', list: 'data.today, data.tomorrow', start_field: at, price_field: cost.net, unit: ct/kWh}",
        "00:00");

    assertThat(List.of(home.price("00:45").perKwh(), home.price("01:45").perKwh()))
        .containsExactly(0.125, 0.09);
  }

  @Test
  void a_watched_file_is_read_again_when_it_changes() throws IOException {
    Path file =
        Files.writeString(folder.resolve("prices.csv"), "start,ct/kWh\n2026-01-14 00:00,10");
    home.start(
        "zone: Europe/Vienna\nappliances: {}\nprices: {source: file, file: '" + file + "'}",
        "00:00");

    Files.writeString(file, "start,ct/kWh\n2026-01-14 00:00,10\n2026-01-14 01:00,20");
    home.pollAMinuteLater();

    assertThat(home.price("01:00").perKwh()).isEqualTo(0.2);
  }

  @Test
  void prices_come_over_mqtt_also_when_retained() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder)) {
      broker.publish(
          "home/prices",
          Replies.homeAssistant(MIDNIGHT, DoubleStream.generate(() -> 7).limit(24).toArray()),
          true);
      home.start(
          "zone: Europe/Vienna\nappliances: {}\nmqtt: {broker: '"
              + broker.address()
              + "'}\nprices: {source: mqtt, topic: home/prices}",
          "00:00");

      await()
          .until(
              () -> {
                home.pollAMinuteLater();
                return home.price("23:00").perKwh() == 0.07;
              });
      broker.publish("home/prices", "nonsense", false);
      await()
          .until(
              () -> {
                home.pollAMinuteLater();
                return home.warnings().toString().contains("the price topic");
              });
    }
  }
}
