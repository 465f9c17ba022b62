package energy.lull.gateway.model.tariff;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * When a market's prices come out.
 *
 * @param zone whose calendar days it trades
 * @param dayBefore the time at which the next day's prices appear; null if each price is known only
 *     once its interval is over
 */
public record Publication(ZoneId zone, @Nullable LocalTime dayBefore) {
  /** The coupled auction, whose day is the Central European one everywhere. */
  public static final Publication EUROPE =
      new Publication(ZoneId.of("Europe/Berlin"), LocalTime.of(13, 0));

  /** 16:00 in Britain, for the same days. */
  public static final Publication AGILE = new Publication(EUROPE.zone, LocalTime.of(17, 0));

  public static final Publication REAL_TIME = new Publication(ZoneOffset.UTC, null);

  /** For a market of which nothing else is known. */
  public static Publication usualIn(ZoneId zone) {
    return new Publication(zone, EUROPE.dayBefore);
  }

  public boolean isRealTime() {
    return dayBefore == null;
  }

  public ZonedDateTime startOfDay(Instant time) {
    return LocalDate.ofInstant(time, zone).atStartOfDay(zone);
  }

  /** The end of the last interval whose price should be out. */
  public Instant knownUntil(Instant now) {
    if (dayBefore == null) {
      return now;
    }
    return startOfDay(now)
        .plusDays(LocalTime.ofInstant(now, zone).isBefore(dayBefore) ? 1 : 2)
        .toInstant();
  }

  /**
   * When more is due. A last day that lacks a few hours counts as whole, since services cut days
   * differently.
   */
  public Instant nextAfter(Instant pricesUntil) {
    return dayBefore == null
        ? pricesUntil
        : startOfDay(pricesUntil.minus(Duration.ofHours(20))).with(dayBefore).toInstant();
  }
}
