package energy.lull.gateway.model.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;

/** Helpers for instants. */
public final class Times {
  /**
   * Ticks come late and devices take a moment to answer. A shortfall or delay up to this is not
   * worth a new run or a warning.
   */
  public static final Duration GRACE = Duration.ofMinutes(1);

  private Times() {}

  public static Instant earlier(Instant a, Instant b) {
    return a.isBefore(b) ? a : b;
  }

  public static Instant later(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }

  public static boolean isNegligible(Duration time) {
    return time.compareTo(GRACE) <= 0;
  }

  /** When the wall clock first shows a time, or a later one if it skips that. */
  public static Instant firstShowing(LocalDateTime time, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(time);
    return change != null && change.isGap() ? change.getInstant() : time.atZone(zone).toInstant();
  }

  /** The first time after an instant at which the wall clock shows a time of day. */
  public static Instant next(LocalTime time, Instant after, ZoneId zone) {
    ZonedDateTime sameDay = after.atZone(zone).with(time);
    return (sameDay.toInstant().isAfter(after)
            ? sameDay
            : after.atZone(zone).plusDays(1).with(time))
        .toInstant();
  }

  public static boolean areClose(Instant a, Instant b) {
    return isNegligible(Duration.between(a, b).abs());
  }
}
