package energy.lull.gateway.fuzz;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.openadr.Ven;
import energy.lull.gateway.testing.Fuzz;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Replies;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the services answer, fetched as the daemon fetches it. */
class ServicesFuzzTest {
  private static final Instant NOW = Instant.parse("2026-01-14T10:00:00Z");
  private static final String PLACE =
      "prices: {price: 30 ct}\nmeter: virtual\nsolar: 10 kWp\nforecast: {latitude: 48, longitude: 16, url: SERVICE, solar_url: SERVICE";
  private static final String VTN =
      "prices: {source: openadr}\nmeter: virtual\nopenadr: {url: SERVICE, client_id: a, client_secret: b, reports: yes}";
  private static final String TOKEN = "{\"access_token\": \"abc\", \"expires_in\": 3600}";
  private static final String PROGRAMS =
      "[{\"id\": \"p\", \"targets\": [\"a\"], \"payloadDescriptors\": [{\"payloadType\": \"PRICE\", \"units\": \"KWH\", \"currency\": \"EUR\"}]}]";
  private static final List<String> EVENTS =
      Stream.of(
              "'duration': 'P1W', 'intervalPeriod': {'start': '2026-01-14T00:00:00Z', 'duration': 'PT12H'}, 'intervals': [{'id': 0, 'payloads': [{'type': 'PRICE', 'values': [0.1, 0.2]}]}]",
              "'priority': 1, 'intervalPeriod': {'start': '0001-01-01', 'duration': 'P0Y0M0DT2H0M0.5S', 'randomizeStart': 'PT5M'}, 'intervals': [{'payloads': [{'type': 'SIMPLE', 'values': [1]}]},"
                  + " {'intervalPeriod': {'start': '2026-01-14T15:00:00Z', 'duration': 'P9999Y'}, 'payloads': [{'type': 'IMPORT_CAPACITY_LIMIT', 'values': [4, 3]}, {'type': 'ALERT_FIRE', 'values': ['near']}]}]",
              "'intervalPeriod': {'start': '2026-01-14T06:00:00Z', 'duration': 'PT1H'}, 'intervals': [{'id': 0}, {'id': 1}],"
                  + " 'reportDescriptors': [{'payloadType': 'USAGE', 'startInterval': 0, 'numIntervals': 1, 'frequency': 1, 'repeat': 2}]")
          .map(
              fields ->
                  ("[{'id': 'e', 'modificationDateTime': '2026-01-14T09:00:00Z', " + fields + "}]")
                      .replace('\'', '"'))
          .toList();

  @AutoClose private final ReplayServer service = new ReplayServer();

  ServicesFuzzTest() throws IOException {}

  private Config config(String settings) {
    return Config.parse(
        "zone: UTC\nappliances: {}\n" + settings.replace("SERVICE", "'" + service.url() + "'"),
        Path.of("home.yaml"));
  }

  static Stream<Arguments> services() {
    UnaryOperator<String> source = settings -> "prices: {url: SERVICE, source: " + settings + "}";
    return Stream.of(
        Arguments.of(source.apply("awattar, area: AT"), 0, ReplayServer.awattar(NOW, 1, 2)),
        Arguments.of(
            source.apply("energy-charts, area: AT"),
            0,
            "{\"unix_seconds\": [1768413600, 1768417200], \"price\": [1, 2]}"),
        Arguments.of(
            source.apply("entsoe, area: DE-LU, token: abcd"),
            0,
            Replies.entsoe(Replies.entsoeSeries(1, NOW, Map.of(1, 10)))),
        Arguments.of(source.apply("nordpool, area: SE3"), 0, Replies.nordPool(NOW, 1, 2)),
        Arguments.of(
            source.apply("energi-data-service, area: DK1"), 0, Replies.energiData(2, NOW, 1, 2)),
        Arguments.of(source.apply("tibber, token: abcd"), 0, Replies.tibber(NOW, 1, 2)),
        Arguments.of(source.apply("octopus, area: C"), 0, Replies.octopus("/rates?page=2", NOW, 1)),
        Arguments.of(
            source.apply("home-assistant, token: abcd, entity: sensor.a"),
            0,
            Replies.homeAssistant(NOW, 1, 2)),
        Arguments.of(
            source.apply(
                "json, list: data, start_field: start_timestamp, end_field: end_timestamp, price_field: marketprice, unit: EUR/MWh"),
            0,
            ReplayServer.awattar(NOW, 1, 2)),
        Arguments.of(source.apply("comed"), 0, "[[Date.UTC(2026,0,14,19,0,0), 2.5]]"),
        Arguments.of(
            source.apply("comed"), 1, "[{\"millisUTC\": \"1768377600000\", \"price\": \"2.5\"}]"),
        Arguments.of(
            PLACE + "}",
            0,
            "{\"utc_offset_seconds\": 0, \"hourly\": {\"time\": [1768384800, \"2026-01-14T11:00\"], \"temperature_2m\": [1, 2], \"shortwave_radiation\": [0, 800]}}"),
        Arguments.of(
            PLACE + ", solar: forecast.solar}",
            1,
            "{\"result\": {\"watts\": {\"2026-01-14T08:04:00Z\": 0, \"2026-01-14T12:00:00Z\": 3000}}}"));
  }

  @ParameterizedTest
  @MethodSource("services")
  void prices_and_weather(String settings, int feedNumber, String sample) {
    Feed feed = config(settings).feeds().get(feedNumber);

    Fuzz.text(
        10,
        List.of(sample),
        Fuzz.refusingArguments(
            reply -> {
              answer("/", reply);
              // Octopus is asked for the page that a reply names.
              answer("?page", Replies.octopus(null, NOW));
              fetch(feed);
            }));
  }

  @Test
  void openadr_events_durations_programs_and_tokens() {
    Fuzz.text(30, EVENTS, events -> poll(TOKEN, PROGRAMS, events));
    Fuzz.text(5, List.of(PROGRAMS), programs -> poll(TOKEN, programs, EVENTS.get(0)));
    Fuzz.text(5, List.of(TOKEN), token -> poll(token, PROGRAMS, EVENTS.get(0)));
  }

  private void poll(String token, String programs, String events) {
    answer("/auth/token", token);
    answer("/programs", programs);
    answer("/events", events);
    answer("/reports", "[]");
    Ven ven = config(VTN).links().openAdr();
    fetch(ven.events());
    fetch(ven.reports(span -> Map.of()).orElseThrow());
  }

  /** On a connection that stays open, each reply would wait for the last one's acknowledgement. */
  private void answer(String request, String reply) {
    service.answer(request, 200, reply, Map.of("Connection", "close"));
  }

  private void fetch(Feed feed) {
    service.requests.clear();
    try {
      feed.fetch().at(NOW, Downloader.at(NOW));
    } catch (IOException refused) {
      throw new BadInput(refused.getMessage());
    }
  }
}
