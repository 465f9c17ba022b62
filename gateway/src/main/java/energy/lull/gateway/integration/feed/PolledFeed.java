package energy.lull.gateway.integration.feed;

import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.time.Times;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One feed's state: how far its data reaches, what went wrong, and when to ask again. */
final class PolledFeed {
  private static final Logger LOG = LoggerFactory.getLogger("prices");
  private static final Duration FIRST_RETRY = Duration.ofMinutes(1);
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(30);
  private static final Duration LONGEST_WAIT = Duration.ofHours(26);
  private static final Duration MAX_JITTER = Duration.ofMinutes(2);

  /** Auctions are often a little late. */
  private static final Duration PATIENCE = Duration.ofHours(1);

  final Feed feed;
  private final RandomGenerator random;
  private Instant lastAt = Instant.MIN;
  private Instant nextAt = Instant.MIN;
  private Duration retry = FIRST_RETRY;
  private @Nullable Instant answeredAt;
  private Instant newsUntil = Instant.EPOCH;
  private @Nullable String fault;

  PolledFeed(Feed feed, RandomGenerator random) {
    this.feed = feed;
    this.random = random;
  }

  boolean isDue(Instant now) {
    return !now.isBefore(nextAt) || now.isBefore(lastAt);
  }

  /** Whether it fails, or its prices are overdue. */
  boolean isLetDown(Instant now) {
    return fault != null
        || !newsUntil.isAfter(now)
        || feed.cadence().due(now, newsUntil).plus(PATIENCE).isBefore(now);
  }

  Instant newsUntil() {
    return newsUntil;
  }

  /** Fetches, and hands the result to a consumer that may refuse it with {@link BadInput}. */
  void poll(Instant now, Downloader downloader, Consumer<News> taker) {
    lastAt = now;
    try {
      News news = feed.fetch().at(now, downloader);
      taker.accept(news);
      newsUntil =
          News.pricesIn(news)
              .filter(series -> !series.points().isEmpty())
              .map(PriceSeries::end)
              .orElse(newsUntil);
      waitUntil(feed.next(now, newsUntil), now);
      answeredAt = now;
      retry = FIRST_RETRY;
      fault = null;
    } catch (IOException | RuntimeException e) {
      String message = feed.faultOf(e);
      if (!message.equals(fault)) {
        LOG.warn("{}: {}", feed.name(), message);
      }
      fault = message;
      waitUntil(
          Times.later(
              now.plus(retry), e instanceof Refused refused ? refused.retryAt().orElse(now) : now),
          now);
      retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
    }
  }

  FeedStatus status() {
    return new FeedStatus(feed.name(), feed.role().kind, answeredAt, fault);
  }

  /** Jitter keeps all gateways from calling in the same second. */
  private void waitUntil(Instant time, Instant now) {
    Instant earliest = Times.earlier(time, now.plus(LONGEST_WAIT));
    long most = Math.min(MAX_JITTER.toMillis(), Duration.between(now, earliest).toMillis() / 5);
    nextAt = earliest.plusMillis(random.nextLong(most + 1));
  }
}
