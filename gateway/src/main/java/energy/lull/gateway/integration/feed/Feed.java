package energy.lull.gateway.integration.feed;

import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.model.tariff.Publication;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/**
 * One thing to fetch, again and again.
 *
 * @param secret a token, which is struck from every message; or empty
 */
public record Feed(String name, Role role, Fetch fetch, Cadence cadence, String secret) {
  private static final Duration WHILE_OVERDUE = Duration.ofMinutes(20);

  /** What its data is used for. */
  public enum Role {
    PRICES(FeedStatus.Kind.PRICES),
    FALLBACK(FeedStatus.Kind.PRICES),
    WEATHER(FeedStatus.Kind.WEATHER),
    EVENTS(FeedStatus.Kind.EVENTS),
    REPORTS(FeedStatus.Kind.REPORTS);

    final FeedStatus.Kind kind;

    Role(FeedStatus.Kind kind) {
      this.kind = kind;
    }
  }

  /** Gets what is out. A reply that makes no sense throws {@link BadInput}. */
  @FunctionalInterface
  public interface Fetch {
    News at(Instant now, Downloader downloader) throws IOException;

    default void close() {}
  }

  /**
   * When the next fetch is due, given how far the data reaches. A time in the past means that it is
   * late.
   */
  @FunctionalInterface
  public interface Cadence {
    Instant due(Instant now, Instant newsUntil);
  }

  public static Feed prices(String name, Fetch fetch, Cadence cadence) {
    return new Feed(name, Role.PRICES, fetch, cadence, "");
  }

  public static Cadence every(Duration period) {
    return (now, newsUntil) -> now.plus(period);
  }

  /** For an auction: from its publication time until tomorrow's prices are in, then not at all. */
  public static Cadence daily(Publication publication) {
    return (now, newsUntil) -> publication.nextAfter(newsUntil);
  }

  public Feed hiding(String token) {
    return new Feed(name, role, fetch, cadence, token);
  }

  public Feed as(Role other) {
    return new Feed(name, other, fetch, cadence, secret);
  }

  /** A failure's message, without the secret. */
  public String faultOf(Exception failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return secret.isEmpty()
        ? message
        : message.replace(secret, "(token)").replace(Addresses.encode(secret), "(token)");
  }

  Instant next(Instant now, Instant newsUntil) {
    Instant due = cadence.due(now, newsUntil);
    return due.isAfter(now) ? due : now.plus(WHILE_OVERDUE);
  }

  @Override
  public String toString() {
    return name;
  }
}
