package energy.lull.drivers.http;

import energy.lull.drivers.DeviceException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Leaves a device alone after it has refused a login or asked for a pause. A Shelly counts failed
 * logins, and locks everyone out for longer the more there are.
 */
final class Backoff {
  private static final long SHORTEST_SECONDS = 2;
  private static final long LONGEST_SECONDS = 300;
  private static final int GROWTH = 4;

  private final LongSupplier nanos;
  private long nextSeconds = SHORTEST_SECONDS;
  private long endsAt;
  private String complaint = "";

  Backoff(LongSupplier nanos) {
    this.nanos = nanos;
    this.endsAt = nanos.getAsLong();
  }

  /** During a pause, throws what began it. */
  void check() throws DeviceException {
    if (nanos.getAsLong() - endsAt < 0) {
      throw new DeviceException(complaint);
    }
  }

  /** Begins a pause: the one that the reply asks for, or else one that is longer than the last. */
  DeviceException begin(HttpURLConnection reply, String cause, String cure) {
    long seconds =
        Math.max(
            SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, retryAfter(reply).orElse(nextSeconds)));
    nextSeconds = Math.min(LONGEST_SECONDS, nextSeconds * GROWTH);
    endsAt = nanos.getAsLong() + Duration.ofSeconds(seconds).toNanos();
    complaint = cause + ", so Lull leaves it alone for " + seconds + " s; " + cure;
    return new DeviceException(complaint);
  }

  void reset() {
    nextSeconds = SHORTEST_SECONDS;
  }

  /** Seconds, or a date. That counts from the device's own, since its clock may be anywhere. */
  private static Optional<Long> retryAfter(HttpURLConnection reply) {
    String text = reply.getHeaderField("Retry-After");
    if (text != null && text.matches("\\d{1,18}")) {
      return Optional.of(Long.parseLong(text));
    }
    long until = reply.getHeaderFieldDate("Retry-After", 0);
    long now = reply.getHeaderFieldDate("Date", System.currentTimeMillis());
    return until == 0 ? Optional.empty() : Optional.of(Duration.ofMillis(until - now).toSeconds());
  }
}
