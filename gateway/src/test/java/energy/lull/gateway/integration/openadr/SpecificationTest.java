package energy.lull.gateway.integration.openadr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.peers.Peer;
import energy.lull.drivers.peers.Programs;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The VEN against the OpenADR Alliance's own files. */
class SpecificationTest {
  private static final Instant NOW = Instant.parse("2023-02-10T00:10:00Z");

  private static Enrolment enrolment(String url, String version) {
    return Enrolment.read(
        new MapSettings(
            Map.of(
                "url",
                url,
                "version",
                version,
                "client_id",
                "home",
                "client_secret",
                "secret",
                "scope",
                "write_reports",
                "targets",
                "north side")));
  }

  @Test
  void every_sample_event_is_read() throws IOException {
    List<Path> samples;
    try (Stream<Path> files = Files.list(ReferenceData.file("protocols/openadr/samples-3.1.0"))) {
      samples = files.sorted().toList();
    }
    Map<String, EventInterpreter> interpreters = new HashMap<>();
    for (Path sample : samples) {
      Json json = Json.parse(Files.readString(sample));
      if (json.find("eventName").isPresent()) {
        EventInterpreter interpreter =
            new EventInterpreter(
                new Ven.Site(
                    enrolment("http://127.0.0.1", "3.1"), Currency.getInstance("USD"), true),
                NOW);
        interpreter.add(
            EventReader.read(json, Json.parse("{}"), enrolment("http://127.0.0.1", "3.1"), NOW));
        interpreters.put(sample.getFileName().toString().replaceFirst("-[a-z].*", ""), interpreter);
      }
    }

    assertThat(interpreters).hasSizeGreaterThan(24);
    assertThat(interpreters.get("7.4-1").prices(EventInterpreter.PRICE))
        .extracting(
            point ->
                Duration.between(point.start(), point.end()).toHours() + " h at " + point.perKwh())
        .containsExactly("1 h at 0.17", "2 h at 0.22");
    assertThat(interpreters.get("8.10.1-1").limits().get(0).most().kw()).isEqualTo(10);
    assertThat(interpreters.get("8.9.3-1").notices())
        .containsExactly("fast_dr_Event: Lull does not act on DISPATCH_SETPOINT.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.0.1", "3.1.0"})
  void prism_accepts_every_request(String version) throws IOException {
    try (Prism prism =
        new Prism(ReferenceData.file("protocols/openadr/openadr3-" + version + ".yaml"))) {
      Enrolment enrolment = enrolment(prism.url(), version);
      Downloader web = Downloader.at(NOW);
      VtnClient client = new VtnClient(enrolment);
      UsageReports reports =
          new UsageReports(
              enrolment,
              EventReader.read(
                  new Json(
                      FakeVtn.json(
                          "{'id': 'e', 'reportDescriptors': [{'payloadType': 'USAGE'}], 'intervalPeriod': {'start': '2023-02-09T12:00:00Z', 'duration': 'PT15M'}, 'intervals': [{'id': 0}, {'id': 1}]}"),
                      ""),
                  Json.parse("{\"id\": \"p\"}"),
                  enrolment,
                  NOW));
      ObjectNode report =
          reports.write(
              reports.due(NOW).get(0), Map.of(Instant.parse("2023-02-09T12:00:00Z"), 0.3));

      // Any refusal throws.
      new Ven(new Ven.Site(enrolment, Currency.getInstance("USD"), true))
          .events()
          .fetch()
          .at(NOW, web);
      client.events("p", web, NOW);
      client.reports("e", web, NOW);
      client.report(report, web, NOW);

      assertThatThrownBy(() -> client.report(report.without("clientName"), web, NOW))
          .hasMessageContaining("HTTP 400");
    }
  }

  /** Stoplight's mock server, which holds each request to an OpenAPI file. */
  private static final class Prism extends Peer {
    private final int port = freePort();
    private final Path specification;

    Prism(Path specification) throws IOException {
      this.specification = specification;
      start();
    }

    @Override
    public void start() throws IOException {
      launch(
          Programs.require("prism").toString(),
          "mock",
          "--multiprocess=false",
          "-h",
          "127.0.0.1",
          "-p",
          Integer.toString(port),
          specification.toString());
      awaitPort(port);
    }

    String url() {
      return "http://127.0.0.1:" + port;
    }
  }
}
