package energy.lull.gateway.integration.feed;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A service has answered with an error. The message is written for the household. */
public final class Refused extends IOException {
  private final @Nullable Instant retryAt;

  Refused(String message, @Nullable Instant retryAt) {
    super(message);
    this.retryAt = retryAt;
  }

  Optional<Instant> retryAt() {
    return Optional.ofNullable(retryAt);
  }
}
