package energy.lull.gateway.model.tariff;

import java.time.Duration;
import java.time.Instant;

/** The grid of quarter hours. It is the same in every time zone in use. */
public final class Quarters {
  public static final Duration LENGTH = Duration.ofMinutes(15);

  private Quarters() {}

  /** The start of the quarter hour that holds an instant. */
  public static Instant floor(Instant time) {
    return Instant.ofEpochSecond(
        time.getEpochSecond() - Math.floorMod(time.getEpochSecond(), LENGTH.toSeconds()));
  }

  /** The start of the quarter hour after the one that holds an instant. */
  public static Instant next(Instant time) {
    return floor(time).plus(LENGTH);
  }

  public static Instant ceiling(Instant time) {
    return floor(time).equals(time) ? time : next(time);
  }
}
