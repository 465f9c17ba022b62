package energy.lull.gateway.web.auth;

import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;

/**
 * Limits guesses at the code and the password: five at once from an address, then one a minute; and
 * thirty a minute in all.
 */
public final class Throttle {
  private static final Duration EACH = Duration.ofMinutes(1);
  private static final int AT_ONCE = 5;
  private static final Duration EACH_OF_ALL = Duration.ofSeconds(2);
  private static final int ALL_AT_ONCE = 30;

  private final InstantSource clock;

  /** When each address's guesses will have expired. */
  private final Map<String, Instant> clearAt = new HashMap<>();

  private Instant allClearAt = Instant.EPOCH;

  public Throttle(InstantSource clock) {
    this.clock = clock;
  }

  /** Counts a guess, and says whether it may be checked. */
  public synchronized boolean admit(String address) {
    Instant now = clock.instant();
    clearAt.values().removeIf(time -> !time.isAfter(now));
    Instant own = clearAt.getOrDefault(address, now).plus(EACH);
    Instant all = Times.later(allClearAt, now).plus(EACH_OF_ALL);
    if (own.isAfter(now.plus(EACH.multipliedBy(AT_ONCE)))
        || all.isAfter(now.plus(EACH_OF_ALL.multipliedBy(ALL_AT_ONCE)))) {
      return false;
    }
    clearAt.put(address, own);
    allClearAt = all;
    return true;
  }

  /** The guess was right, so it does not count. */
  public synchronized void forgive(String address) {
    clearAt.computeIfPresent(address, (any, time) -> time.minus(EACH));
  }
}
