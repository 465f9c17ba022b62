package energy.lull.gateway.integration.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.testing.PolledHome;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Replies;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The services' clients, against replies on loopback. */
class FeedPollerTest {
  @RegisterExtension final PolledHome home = new PolledHome();
  private final Story story = home.story;
  private final ReplayServer service = home.service;

  @Test
  void awattar_is_asked_for_two_whole_days_and_only_while_tomorrow_is_due() {
    story.on("2025-10-25");
    Instant midnight = Instant.parse("2025-10-24T22:00:00Z");
    service.answer("/v1/marketdata", ReplayServer.awattar(midnight, new double[24]));

    home.start("Europe/Vienna", "source: awattar, area: at", "08:00");
    home.pollUntil("12:59");
    assertThat(service.requests)
        .containsExactly(
            "/v1/marketdata?start=1761343200000&end="
                + midnight.plus(Duration.ofHours(49)).toEpochMilli());

    home.pollUntil("13:35");
    assertThat(home.price("+1 03:00").estimated()).isTrue();
    service.answer("/v1/marketdata", ReplayServer.awattar(midnight, new double[49]));
    home.pollUntil("+1 12:59");
    assertThat(service.requests).hasSize(4);
    assertThat(home.price("+1 23:45").estimated()).isFalse();
  }

  @Test
  void a_service_that_is_down_is_named_asked_less_and_less_and_forgiven() {
    home.start("Europe/Berlin", "source: energy-charts, area: de-lu", "00:00");
    home.pollUntil("23:00");
    assertThat(service.requests)
        .hasSizeBetween(40, 60)
        .first()
        .isEqualTo("/price?bzn=DE-LU&start=2026-01-14&end=2026-01-15");
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("Energy-Charts", "HTTP 503");

    long hour = story.at("23:00").getEpochSecond();
    service.answer(
        "/price",
        "{\"unix_seconds\": ["
            + hour
            + ", "
            + (hour + 1800)
            + "], \"price\": [80, 41.17], \"unit\": \"EUR / MWh\"}");
    home.pollUntil("23:44");
    assertThat(home.price("23:45").perKwh()).isEqualTo(0.04117);
    assertThat(story.snapshot().warnings()).isEmpty();
  }

  @Test
  void a_reply_that_is_nonsense_or_too_large_is_a_warning() {
    service.answer("/v1", "<html>Please log in</html>");
    home.start("Europe/Vienna", "source: awattar, area: AT", "08:00");
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("not valid JSON");

    service.answer("/v1", " ".repeat(2 << 20));
    home.pollUntil("08:02");
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("limit of 1 MiB");
  }

  @Test
  void comeds_running_mean_replaces_the_current_hour_and_the_final_mean_the_past_one() {
    long ten = Instant.parse("2026-01-14T16:00:00Z").toEpochMilli();
    service.answer(
        "daynexttoday&date=20260114",
        "[[Date.UTC(2026,0,14,11,0,0), 3.0], [Date.UTC(2026,0,14,12,0,0), 4.0]]");
    service.answer("5minutefeed", "[]");
    service.answer(
        "currenthouraverage",
        "[{\"millisUTC\": \"" + (ten + 1_200_000) + "\", \"price\": \"13.7\"}]");

    home.start("America/Chicago", "source: comed", "10:22");
    assertThat(story.snapshot().timetable().problem().grid().importPrice().stream().limit(4))
        .containsExactly(0.137, 0.137, 0.137, 0.04);

    service.answer("currenthouraverage", "[]");
    service.answer(
        "5minutefeed",
        "[{\"millisUTC\": \""
            + (ten + 300_000)
            + "\", \"price\": \"8\"}, {\"millisUTC\": \""
            + ten
            + "\", \"price\": \"2\"}]");
    home.pollUntil("11:15");
    assertThat(home.price("10:30").perKwh()).isCloseTo(0.05, within(1e-12));
    assertThat(story.snapshot().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"7200", "Wed, 14 Jan 2026 09:00:00 GMT"})
  void retry_after_is_obeyed(String value) {
    service.answer("/v1", 429, "slow down", Map.of("Retry-After", value));
    home.start("Europe/Vienna", "source: awattar, area: AT", "08:00");

    home.pollUntil("09:59");
    assertThat(service.requests).hasSize(1);
    home.pollUntil("10:03");
    assertThat(service.requests).hasSize(2);
  }

  @Test
  void gateways_do_not_all_ask_in_the_same_second() {
    service.answer(
        "/v1", ReplayServer.awattar(story.on("2026-01-14").home("").at("00:00"), new double[24]));
    Set<Instant> secondCalls = new HashSet<>();
    for (int seed = 0; seed < 4; seed++) {
      Config config =
          Config.parse(
              "zone: UTC\nprices: {source: awattar, area: AT, url: '"
                  + service.url()
                  + "'}\nappliances: {}",
              Path.of("home.yaml"));
      FeedPoller poller =
          new FeedPoller(
              config.feeds(),
              config.home().currency(),
              new Inbox(),
              new SplittableRandom(seed),
              date -> {});
      service.requests.clear();
      Instant now = story.at("12:00");
      while (service.requests.size() < 2) {
        now = now.plusSeconds(1);
        poller.pollDue(now);
      }
      secondCalls.add(now);
    }

    assertThat(secondCalls)
        .hasSize(4)
        .allMatch(new Window(story.at("13:00"), story.at("13:02:01"))::contains);
  }

  @Test
  void the_fallback_fills_in_only_while_the_source_is_overdue_and_never_over_its_prices() {
    Instant midnight = Instant.parse("2026-01-13T23:00:00Z");
    service.answer("/v1", ReplayServer.awattar(midnight, new double[24]));
    service.answer(
        "date=2026-01-1",
        Replies.nordPool(midnight, DoubleStream.generate(() -> 50).limit(48).toArray()));
    home.start(
        "Europe/Vienna",
        "source: awattar, area: AT, fallback: {source: nordpool, area: SE3, url: '"
            + service.url()
            + "'}",
        "12:00");

    home.pollUntil("13:59");
    assertThat(service.requests).allMatch(request -> request.startsWith("/v1"));
    home.pollUntil("14:05");

    assertThat(home.price("20:00").perKwh()).isZero();
    assertThat(home.price("+1 03:00").perKwh()).isEqualTo(0.05);
    assertThat(home.price("+1 03:00").estimated()).isFalse();
  }
}
