package energy.lull.gateway.integration.aggregator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.testing.LinkMessages;
import energy.lull.gateway.testing.Story;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class AggregatorLinkTest {
  @RegisterExtension final Story story = new Story();
  @TempDir Path folder;
  @AutoClose private Mosquitto broker;
  @AutoClose private AggregatorLink link;

  private void start() {
    String home =
        "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nappliances: {}\naggregator: {broker: '"
            + broker.address()
            + "', home: h, limits: yes}";
    story.config(home).inVirtualHouse().startAt("12:00");
    link =
        new AggregatorLink(
            Config.parse(home, Path.of("home.yaml")).links().aggregator(),
            new byte[32],
            story.inbox());
    exchange();
  }

  private void sendLimit(String id, boolean retained) throws IOException {
    Instant start = Instant.parse("2026-01-14T18:00:00Z");
    broker.publish(
        Topics.toHome("h"),
        LinkMessages.down(
            "limit",
            id,
            start,
            "'limitKw': 3, 'start': '" + start + "', 'end': '" + start.plusSeconds(3600) + "'"),
        retained);
  }

  /** The ids of the limits that the home holds afterwards. */
  private List<String> exchange() {
    link.exchange(story::snapshot, story.simulation().instant());
    story.simulation().tickAt(story.simulation().instant());
    return story.snapshot().commitments().limitEvents().stream()
        .map(limitEvent -> limitEvent.limit().id())
        .toList();
  }

  @Test
  void a_message_that_the_broker_has_retained_is_not_obeyed() throws IOException {
    broker = new Mosquitto(folder);
    sendLimit("old", true);
    start();

    sendLimit("new", false);

    assertThat(await().until(this::exchange, ids -> ids.contains("link:new")))
        .containsExactly("link:new");
  }

  @Test
  void after_ten_minutes_without_its_broker_it_subscribes_again() throws IOException {
    broker = new Mosquitto(folder);
    start();
    broker.stop();
    await().until(() -> exchange().isEmpty() && link.fault().isPresent());
    for (int minute = 1; minute <= 10; minute++) {
      story.runUntil(LocalTime.of(12, minute).toString());
      exchange();
    }

    broker.start();
    story.runUntil("12:14");
    exchange();
    sendLimit("later", false);

    await().until(this::exchange, List.of("link:later")::equals);
    assertThat(link.fault()).isEmpty();
  }
}
