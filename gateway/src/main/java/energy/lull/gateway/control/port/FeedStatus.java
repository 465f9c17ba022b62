package energy.lull.gateway.control.port;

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

  public Optional<String> warning() {
    return Optional.ofNullable(fault)
        .map(
            cause ->
                switch (kind) {
                  case PRICES ->
                      "No new prices from "
                          + name
                          + ": "
                          + cause
                          + ". Hours without a price are planned on estimates.";
                  case WEATHER ->
                      "No forecast from "
                          + name
                          + ": "
                          + cause
                          + ". Beyond its last one, Lull goes by the past days.";
                  case EVENTS ->
                      "No news from "
                          + name
                          + ": "
                          + cause
                          + ". The limits that are known still stand.";
                  case REPORTS -> name + " cannot be sent: " + cause + ".";
                });
  }
}
