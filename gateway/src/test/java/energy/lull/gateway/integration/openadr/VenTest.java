package energy.lull.gateway.integration.openadr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.integration.feed.FeedPoller;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class VenTest {
  @RegisterExtension final Story story = new Story();
  @AutoClose private final FakeVtn vtn = new FakeVtn();
  private FeedPoller poller;

  VenTest() throws IOException {}

  private void start(String settings, String time) {
    String yaml =
        "zone: UTC\nprices: {source: openadr, export: 5 ct}\nmeter: virtual\nappliances: {}\nopenadr: {url: '"
            + vtn.url()
            + "', client_id: home, client_secret: 's3&cret', "
            + settings
            + "}";
    Config config = Config.parse(yaml, Path.of("home.yaml"));
    story.config(yaml).inVirtualHouse().startAt(time);
    poller =
        new FeedPoller(
            Stream.concat(
                    config.feeds().stream(),
                    config
                        .links()
                        .openAdr()
                        .reports(new Archive(story.database(), false)::imports)
                        .stream())
                .toList(),
            config.home().currency(),
            story.inbox(),
            new SplittableRandom(1),
            date -> {});
    pollAt(time);
  }

  private void pollAt(String time) {
    story.runUntil(time);
    poller.pollDue(story.at(time));
    story.runUntil(time);
  }

  /** Intervals of one length from a start, with one value each. */
  private static String event(String start, String duration, String type, Object... values) {
    return "'intervalPeriod': {'start': '"
        + (start.length() == 5 ? "2026-01-14T" + start + ":00Z" : start)
        + "', 'duration': '"
        + duration
        + "'}, 'intervals': "
        + IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    "{'id': "
                        + (7 - i)
                        + ", 'payloads': [{'type': '"
                        + type
                        + "', 'values': ["
                        + values[i]
                        + "]}]}")
            .toList();
  }

  private static String capacity(String start, String duration, Object... kw) {
    return event(start, duration, "IMPORT_CAPACITY_LIMIT", kw);
  }

  private List<String> limits() {
    Formats formats = story.snapshot().home().formats();
    return story.snapshot().commitments().limitEvents().stream()
        .filter(each -> each.state() != LimitEvent.State.WITHDRAWN)
        .map(LimitEvent::limit)
        .sorted(Comparator.comparing(limit -> limit.span().notBefore()))
        .map(
            limit ->
                formats.time(limit.span().notBefore())
                    + "-"
                    + formats.time(limit.span().doneBy())
                    + " "
                    + limit.most().kw())
        .toList();
  }

  private Price price(String time) {
    return story.snapshot().priceAt(story.at(time)).orElseThrow();
  }

  @Test
  void prices_reach_the_plan_and_go_again_when_their_event_does() {
    vtn.put("day", event("12:00", "PT1H", "PRICE", 0.2, "0.3, 0.4", 0.2));
    vtn.put("peak", "'priority': 0, " + event("14:30", "PT2H", "PRICE", 0.9));
    vtn.put("export", event("13:00", "PT1H", "EXPORT_PRICE", -0.02));
    start("", "12:00");

    assertThat(
            Stream.of("12:45", "13:00", "13:30", "14:15", "14:30", "16:00")
                .map(time -> price(time).perKwh()))
        .containsExactly(0.2, 0.3, 0.4, 0.2, 0.9, 0.9);
    assertThat(Stream.of("13:00", "14:00").map(time -> price(time).exportPerKwh()))
        .containsExactly(-0.02, 0.05);

    vtn.events.keySet().retainAll(Set.of("day"));
    pollAt("12:05");
    assertThat(price("14:30").perKwh()).isEqualTo(0.2);
    assertThat(price("16:00").estimated()).isTrue();
    assertThat(price("13:00").exportPerKwh()).isEqualTo(0.05);
  }

  @Test
  void an_event_is_joined_where_it_is_and_a_higher_priority_cuts_into_it() {
    vtn.put("a", "'priority': 5, " + capacity("11:00", "PT2H", 6, 3));
    vtn.put("b", "'priority': 1, " + capacity("13:30", "PT30M", 8));
    vtn.put("c", event("18:00", "PT1H", "SIMPLE", 2, 0, 3));
    start("levels: [5 kW, 2.5 kW, 0 kW]", "12:00");

    assertThat(limits())
        .containsExactly(
            "12:00-13:00 6.0",
            "13:00-13:30 3.0",
            "13:30-14:00 8.0",
            "14:00-15:00 3.0",
            "18:00-19:00 2.5",
            "20:00-21:00 0.0");
    assertThat(story.snapshot().timetable().problem().grid().importLimitKw().get(4)).isEqualTo(3);
  }

  @Test
  void changes_and_both_kinds_of_cancellation_are_followed_but_a_failed_poll_is_none() {
    vtn.put("a", capacity("12:00", "PT2H", 6));
    vtn.put("b", capacity("15:00", "PT1H", 5));
    start("", "12:00");
    vtn.put("a", capacity("12:00", "PT3H", 4));
    pollAt("12:30");
    assertThat(limits()).containsExactly("12:00-12:30 6.0", "12:30-15:00 4.0", "15:00-16:00 5.0");

    vtn.failing = "/events";
    vtn.events.remove("b");
    vtn.put("a", capacity("0001-01-01", "PT0S", 4));
    pollAt("12:40");
    assertThat(limits()).hasSize(3);
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .anyMatch(warning -> warning.contains("HTTP 500"));

    vtn.failing = "nothing";
    pollAt("12:50");
    assertThat(limits()).containsExactly("12:00-12:30 6.0", "12:30-12:50 4.0");
  }

  @Test
  void an_event_that_starts_at_once_does_not_start_again_after_a_restart() {
    vtn.put(
        "a",
        "'modificationDateTime': '2026-01-14T12:00:00Z', "
            + capacity("0001-01-01T00:00:00Z", "PT1H", 6));
    start("", "12:00");

    start("", "12:30");

    assertThat(limits()).containsExactly("12:00-13:00 6.0");
  }

  @Test
  void an_event_s_duration_repeats_its_intervals_or_cuts_them_short() {
    vtn.put("a", "'duration': 'PT2H30M', " + capacity("12:00", "PT1H", 6, 3));
    vtn.put("b", "'duration': 'PT15M', " + capacity("20:00", "P9999Y", 2));
    start("", "12:00");

    assertThat(limits())
        .containsExactly(
            "12:00-13:00 6.0", "13:00-14:00 3.0", "14:00-14:30 6.0", "20:00-20:15 2.0");
  }

  @Test
  void a_random_start_differs_between_homes_and_stays_across_restarts() {
    vtn.put("a", capacity("15:00", "PT1H', 'randomizeStart': 'PT10M", 6));
    Set<Window> spans = new HashSet<>();

    for (String name : List.of("a", "b", "c", "d", "e", "f", "a", "b")) {
      start("name: " + name, "12:00");
      story.snapshot().commitments().limitEvents().stream()
          .filter(each -> each.state().isOpen())
          .forEach(each -> spans.add(each.span()));
    }

    assertThat(spans)
        .hasSize(6)
        .allMatch(
            span -> story.span("14:50", "16:10").holds(span) && span.duration().toMinutes() == 60)
        .anyMatch(span -> span.notBefore().isBefore(story.at("15:00")))
        .anyMatch(span -> span.notBefore().isAfter(story.at("15:00")));
  }

  @Test
  void every_page_is_read_and_only_this_home_s_programs_and_targets_count() {
    IntStream.range(0, 120)
        .forEach(
            i ->
                vtn.put(
                    "e" + (1000 + i),
                    event("12:00", "PT1H", "SIMPLE", i == 119 ? 1 : 0)
                        .replace("12:00", i == 119 ? "20:00" : "12:00")));
    IntStream.range(0, 60)
        .forEach(i -> vtn.programs.add(0, FakeVtn.json("{'id': 'other" + i + "'}")));
    vtn.put("mine", "'targets': ['north'], " + capacity("13:00", "PT1H", 6));
    vtn.put(
        "theirs",
        "'targets': [{'type': 'GROUP', 'values': ['south']}], " + capacity("14:00", "PT1H", 6));
    start("programs: winter peak, targets: [north]", "12:00");

    assertThat(limits()).containsExactly("13:00-14:00 6.0", "20:00-21:00 4.0");
    assertThat(vtn.requests).noneMatch(request -> request.contains("other"));
  }

  @Test
  void a_token_is_kept_until_it_runs_out_or_is_revoked() {
    start("basic_auth: yes", "12:00");
    pollAt("12:30");
    assertThat(vtn.tokens).hasValue(1);
    pollAt("13:00");
    vtn.revokeToken();
    pollAt("13:05");

    assertThat(vtn.tokens).hasValue(3);
    assertThat(story.snapshot().feeds().get(0).fault()).isNull();
  }

  @Test
  void a_wrong_login_or_program_is_named() {
    start("scope: too_much", "12:00");
    assertThat(story.snapshot().feeds().get(0).fault())
        .contains("check client_id, client_secret and scope")
        .doesNotContain("s3");

    start("programs: [Summer]", "12:00");
    assertThat(story.snapshot().notices())
        .containsExactly("The server: it has no program 'Summer'; it has 'Winter peak'.");
  }

  @Test
  void what_is_unknown_is_shown_and_ignored_and_a_broken_edit_leaves_the_event_as_it_was() {
    vtn.put("curve", event("13:00", "PT1H", "CURVE", "{'x': 1, 'y': 2}"));
    vtn.put("alert", event("13:00", "PT1H", "ALERT_GRID_EMERGENCY", "'Save power'"));
    vtn.put(
        "dollars",
        "'payloadDescriptors': [{'payloadType': 'PRICE', 'currency': 'USD'}], "
            + event("13:00", "PT1H", "PRICE", 0.2));
    vtn.put("limit", capacity("13:00", "PT1H", 6));
    start("", "12:00");
    vtn.put("limit", capacity("13:00", "an hour", 2));
    pollAt("12:05");

    assertThat(story.snapshot().notices())
        .containsExactly(
            "alert: grid emergency. Save power",
            "curve: Lull does not act on CURVE.",
            "dollars: its prices are in USD and the home is in EUR, so they are not used.",
            "limit: it cannot be read: intervalPeriod.duration must be a duration, such as PT1H, not 'an hour'.");
    assertThat(limits()).containsExactly("13:00-14:00 6.0");
    assertThat(price("13:00").estimated()).isTrue();
  }

  @Test
  void usage_is_reported_once_after_the_last_interval_and_only_with_consent() {
    vtn.put(
        "a",
        "'reportDescriptors': [{'payloadType': 'USAGE'}], "
            + event("11:00", "PT1H", "PRICE", 0.2, 0.3));
    start("", "12:00");
    assertThat(story.snapshot().notices())
        .singleElement()
        .asString()
        .contains("set 'reports: yes'");
    start("reports: yes, version: 3.0.1", "12:00");
    pollAt("12:59");
    assertThat(vtn.reports).isEmpty();

    pollAt("13:05");
    start("reports: yes, version: 3.0.1", "13:10");

    assertThat(vtn.reports)
        .singleElement()
        .satisfies(
            report -> {
              assertThat(report.get("programID").asText()).isEqualTo("p");
              assertThat(report.at("/resources/0/intervals/0/payloads/0/values/0").asText())
                  .isEqualTo("MISSING");
              assertThat(report.at("/resources/0/intervals/1/id").asInt()).isEqualTo(6);
              assertThat(report.at("/resources/0/intervals/1/payloads/0/values/0").asDouble())
                  .isPositive()
                  .isCloseTo(
                      Double.parseDouble(
                          story
                              .sql(
                                  "SELECT sum(import) FROM metered WHERE quarter < '2026-01-14T13'")
                              .get(0)
                              .get(0)),
                      within(0.001));
            });
  }

  @Test
  void what_was_cancelled_while_lull_was_stopped_is_gone() {
    vtn.put("day", event("12:00", "PT3H", "PRICE", 0.2));
    vtn.put("limit", capacity("13:00", "PT1H", 6));
    start("programs: winter peak", "12:00");
    vtn.programs.clear();
    start("programs: winter peak", "12:30");

    assertThat(price("14:00").estimated()).isTrue();
    assertThat(limits()).isEmpty();
  }

  @Test
  void a_server_that_gives_no_tokens_is_asked_who_does() {
    vtn.tokenPath = "/oauth";
    vtn.put("a", capacity("13:00", "PT1H", 6));
    start("", "12:00");

    assertThat(limits()).containsExactly("13:00-14:00 6.0");
  }

  @Test
  void a_login_does_not_follow_a_redirect() throws IOException {
    try (ReplayServer tokens = new ReplayServer()) {
      tokens.answer("/token", 307, "", Map.of("Location", vtn.url() + "/auth/token"));
      start("token_url: '" + tokens.url() + "/token'", "12:00");
    }

    assertThat(story.snapshot().feeds().get(0).fault()).contains("HTTP 307");
    assertThat(vtn.requests).isEmpty();
  }

  @Test
  void an_interval_with_its_own_start_moves_as_far_as_the_first() {
    String interval =
        "{'id': 0, 'payloads': [{'type': 'IMPORT_CAPACITY_LIMIT', 'values': [6]}], 'intervalPeriod': {'duration': 'PT1H', 'start': '2026-01-14T";
    vtn.put(
        "a",
        "'intervals': ["
            + interval
            + "15:00:00Z', 'randomizeStart': 'PT10M'}}, "
            + interval
            + "18:00:00Z'}}]");
    start("", "12:00");

    List<Instant> starts =
        story.snapshot().commitments().limitEvents().stream()
            .map(each -> each.span().notBefore())
            .sorted()
            .toList();
    assertThat(starts.get(0)).isNotEqualTo(story.at("15:00"));
    assertThat(Duration.between(starts.get(0), starts.get(1))).hasHours(3);
  }

  @Test
  void an_event_that_is_joined_late_gets_only_the_latest_of_its_past_reports() {
    vtn.put(
        "a",
        "'reportDescriptors': [{'payloadType': 'USAGE', 'startInterval': 0, 'numIntervals': 1, 'repeat': -1}], "
            + event("09:00", "PT1H", "PRICE", 0.2, 0.2, 0.2, 0.2, 0.2));
    start("reports: yes", "12:10");
    pollAt("14:10");

    assertThat(vtn.reports)
        .extracting(report -> report.at("/resources/0/intervals/0/intervalPeriod/start").asText())
        .containsExactly("2026-01-14T11:00:00Z", "2026-01-14T12:00:00Z", "2026-01-14T13:00:00Z");
  }
}
