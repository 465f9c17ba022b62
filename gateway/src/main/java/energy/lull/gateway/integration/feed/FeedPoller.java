package energy.lull.gateway.integration.feed;

import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.control.port.Inbox;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Fetches each feed when it is due, and posts the result. A fallback is asked only while the main
 * source fails or is overdue.
 */
public final class FeedPoller implements AutoCloseable {
  private final List<PolledFeed> feeds;
  private final PriceIntake intake;
  private final Inbox inbox;
  private final Consumer<Instant> serviceTimes;
  private List<FeedStatus> reported = List.of();

  /** Makes a poller; {@code serviceTimes} hears the time that each reply gives. */
  public FeedPoller(
      List<Feed> feeds,
      Currency currency,
      Inbox inbox,
      RandomGenerator jitter,
      Consumer<Instant> serviceTimes) {
    this.feeds =
        feeds.stream()
            .sorted(Comparator.comparing(Feed::role))
            .map(feed -> new PolledFeed(feed, jitter))
            .toList();
    this.intake = new PriceIntake(currency, inbox);
    this.inbox = inbox;
    this.serviceTimes = serviceTimes;
  }

  /** Blocks while it fetches, so it needs a thread of its own. */
  public void pollDue(Instant now) {
    List<FeedStatus> statuses = new ArrayList<>();
    for (PolledFeed polled : feeds) {
      boolean fallback = polled.feed.role() == Feed.Role.FALLBACK;
      if (!fallback || feeds.get(0).isLetDown(now)) {
        if (polled.isDue(now)) {
          polled.poll(
              now,
              new Downloader(now, serviceTimes),
              news -> post(news, fallback ? feeds.get(0).newsUntil() : Instant.MIN, now));
        }
        statuses.add(polled.status());
      }
    }
    if (isNews(statuses)) {
      reported = List.copyOf(statuses);
      inbox.feeds(reported);
    }
  }

  @Override
  public void close() {
    feeds.forEach(polled -> polled.feed.fetch().close());
  }

  /** A file is looked at every few seconds, which is not worth waking the loop for. */
  private boolean isNews(List<FeedStatus> statuses) {
    return !statuses.stream()
        .map(FeedStatus::toTheMinute)
        .toList()
        .equals(reported.stream().map(FeedStatus::toTheMinute).toList());
  }

  private void post(News news, Instant from, Instant now) {
    News.pricesIn(news)
        .ifPresent(
            series ->
                intake.take(
                    series.with(
                        series.points().stream()
                            .filter(point -> !point.start().isBefore(from))
                            .toList()),
                    now));
    if (news instanceof News.OfSignals signals) {
      inbox.signals(signals.signals());
    } else if (news instanceof News.OfWeather weather && !weather.points().isEmpty()) {
      inbox.weather(weather.points());
    }
  }
}
