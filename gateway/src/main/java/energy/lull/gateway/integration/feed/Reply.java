package energy.lull.gateway.integration.feed;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a service answered.
 *
 * @param retryAt when it asks to be called again, if it does
 */
public record Reply(String host, int status, String body, @Nullable Instant retryAt) {
  /** The body of a success. */
  public String text() throws Refused {
    if (status / 100 != 2) {
      throw refusal(
          switch (status) {
            case 401, 403 -> "check the token";
            case 404 -> "check the area and the address, unless it has nothing for today yet";
            case 429 -> "it limits how often it is asked";
            default -> "";
          });
    }
    return body;
  }

  public Refused refusal(String explanation) {
    return new Refused(
        host + " answered with HTTP " + status + (explanation.isEmpty() ? "" : "; " + explanation),
        retryAt);
  }

  public Reply retryingAt(Instant time) {
    return new Reply(host, status, body, time);
  }
}
