package energy.lull.gateway.testing;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.integration.feed.FeedPoller;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A story whose feeds are polled each minute, from a service on loopback. */
public final class PolledHome implements AfterEachCallback {
  public final Story story = new Story();
  public final ReplayServer service;
  private FeedPoller poller;

  public PolledHome() {
    try {
      service = new ReplayServer();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts a home without appliances, whose source is at the service's address. */
  public void start(String zone, String source, String time) {
    start("zone: " + zone + "\nprices: {" + source + ", url: 'SERVICE/'}\nappliances: {}", time);
  }

  /** Starts any home; SERVICE stands for the service's address. */
  public void start(String yaml, String time) {
    String text = yaml.replace("SERVICE", service.url());
    Config config = Config.parse(text, Path.of("home.yaml"));
    story.config(text).startAt(time);
    poller =
        new FeedPoller(
            config.feeds(),
            config.home().currency(),
            story.inbox(),
            new SplittableRandom(1),
            date -> {});
    pollUntil(time);
  }

  public void pollUntil(String time) {
    for (Instant now = story.simulation().instant();
        !now.isAfter(story.at(time));
        now = now.plusSeconds(60)) {
      poller.pollDue(now);
      story.simulation().tickAt(now);
    }
  }

  public void pollAMinuteLater() {
    Instant now = story.simulation().instant().plusSeconds(60);
    poller.pollDue(now);
    story.simulation().tickAt(now);
  }

  public Price price(String time) {
    return story.snapshot().prices().stream()
        .filter(price -> price.start().equals(story.at(time)))
        .findFirst()
        .orElseThrow();
  }

  public List<String> warnings() {
    return story.snapshot().warnings().stream().map(Message::toString).toList();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (poller != null) {
      poller.close();
    }
    service.close();
    story.close();
  }
}
