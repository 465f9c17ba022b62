package energy.lull.gateway.web.auth;

import io.github.bucket4j.Bucket;
import io.github.bucket4j.TimeMeter;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Limits guesses at the code and the password: five at once from an address, then one a minute; and
 * thirty a minute in all.
 */
public final class Throttle {
  private static final int AT_ONCE = 5;
  private static final int A_MINUTE_IN_ALL = 30;

  private final InstantSource clock;
  private final Map<String, Bucket> byAddress = new HashMap<>();
  private final Bucket all;

  public Throttle(InstantSource clock) {
    this.clock = clock;
    all = bucket(A_MINUTE_IN_ALL, A_MINUTE_IN_ALL);
  }

  /** Counts a guess, and says whether it may be checked. */
  public synchronized boolean admit(String address) {
    byAddress.values().removeIf(own -> own.getAvailableTokens() == AT_ONCE);
    Bucket own = byAddress.computeIfAbsent(address, any -> bucket(AT_ONCE, 1));
    return own.getAvailableTokens() > 0 && all.tryConsume(1) && own.tryConsume(1);
  }

  /** The guess was right, so it does not count. */
  public synchronized void forgive(String address) {
    Optional.ofNullable(byAddress.get(address)).ifPresent(own -> own.addTokens(1));
  }

  private Bucket bucket(int atOnce, int aMinute) {
    TimeMeter time =
        new TimeMeter() {
          @Override
          public long currentTimeNanos() {
            return TimeUnit.MILLISECONDS.toNanos(clock.millis());
          }

          @Override
          public boolean isWallClockBased() {
            return true;
          }
        };
    return Bucket.builder()
        .addLimit(limit -> limit.capacity(atOnce).refillGreedy(aMinute, Duration.ofMinutes(1)))
        .withCustomTimePrecision(time)
        .build();
  }
}
