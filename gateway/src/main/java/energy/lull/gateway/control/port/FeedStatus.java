package energy.lull.gateway.control.port;

import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a service is doing.
 *
 * @param answeredAt when it last answered well, if it has since the start
 */
public record FeedStatus(
    String name, Kind kind, @Nullable Instant answeredAt, @Nullable String fault) {
  /** What it is for. */
  public enum Kind {
    PRICES,
    WEATHER,
    EVENTS,
    REPORTS
  }

  public boolean givesPrices() {
    return kind == Kind.PRICES;
  }

  public FeedStatus toTheMinute() {
    return new FeedStatus(
        name, kind, answeredAt == null ? null : answeredAt.truncatedTo(ChronoUnit.MINUTES), fault);
  }

  public Optional<Message> warning() {
    return Optional.ofNullable(fault)
        .map(
            cause ->
                switch (kind) {
                  case PRICES -> Message.of("feed.no_prices", name, cause);
                  case WEATHER -> Message.of("feed.no_forecast", name, cause);
                  case EVENTS -> Message.of("feed.no_events", name, cause);
                  case REPORTS -> Message.of("feed.not_sent", name, cause);
                });
  }
}
