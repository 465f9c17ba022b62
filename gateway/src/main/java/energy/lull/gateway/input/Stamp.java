package energy.lull.gateway.input;

import energy.lull.gateway.text.Message;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as a file or a person writes it, before its zone and the order of day and month
 * are settled.
 *
 * @param order null where the text allows both orders
 * @param offset null where the text names none
 */
public record Stamp(
    int year,
    int first,
    int second,
    @Nullable Order order,
    Duration timeOfDay,
    @Nullable ZoneOffset offset) {
  /** Which comes first in a date such as 01/02/2025. */
  public enum Order {
    DMY,
    MDY
  }

  private static final Pattern EPOCH = Pattern.compile("(\\d{9,13})(?:\\.0+)?");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4})([-./ ]) ?(\\d{1,2}|[a-z]{3,9})[-./ ] ?(\\d{4}|\\d{1,2})\\.?(?:(?:t|,? +)(.+))?");
  private static final Pattern MONTH_FIRST = Pattern.compile("^([a-z]{3,9})\\.? (\\d{1,2}),? ");
  private static final Pattern TIME =
      Pattern.compile(
          "(.+?)(?:(?<=:\\d\\d:\\d\\d)[.,]\\d+)? ?\\(?(z|utc|gmt|[cew]es?t|bst|[ep][sd]t|[-+]\\d\\d(?::?\\d\\d)?)?\\)?");

  /** Epoch seconds or milliseconds, or a date with an optional time and offset. */
  public static Optional<Stamp> parse(String text) {
    if (text.length() > 60) {
      return Optional.empty();
    }
    String lower = text.strip().toLowerCase(Locale.ROOT);
    Matcher epoch = EPOCH.matcher(lower);
    if (epoch.matches()) {
      long number = Long.parseLong(epoch.group(1));
      LocalDateTime utc =
          LocalDateTime.ofEpochSecond(
              epoch.group(1).length() > 10 ? number / 1000 : number, 0, ZoneOffset.UTC);
      return Optional.of(
          new Stamp(
              utc.getYear(),
              utc.getMonthValue(),
              utc.getDayOfMonth(),
              Order.MDY,
              Duration.ofSeconds(utc.toLocalTime().toSecondOfDay()),
              ZoneOffset.UTC));
    }
    Matcher date = DATE.matcher(MONTH_FIRST.matcher(lower).replaceFirst("$2 $1 "));
    try {
      return date.matches() ? Optional.of(of(date)) : Optional.empty();
    } catch (IllegalArgumentException | DateTimeException e) {
      return Optional.empty();
    }
  }

  /** A day that a person typed. */
  public static LocalDate date(String text) {
    try {
      return parse(text)
          .filter(stamp -> stamp.order != null && stamp.timeOfDay.isZero())
          .orElseThrow(() -> new DateTimeException(text))
          .at(Order.DMY, ZoneOffset.UTC)
          .toLocalDate();
    } catch (DateTimeException e) {
      throw Quantities.not(text, Message.of("expected.date"));
    }
  }

  /** A moment that a person typed; without an offset it is in the given zone. */
  public static Instant instant(String text, ZoneId zone) {
    try {
      return parse(text)
          .filter(stamp -> stamp.order != null)
          .orElseThrow(() -> new DateTimeException(text))
          .at(Order.DMY, zone)
          .toInstant();
    } catch (DateTimeException e) {
      throw Quantities.not(text, Message.of("expected.date_time"));
    }
  }

  /**
   * The moment meant. Where the clocks repeat an hour, this is the first of the two.
   *
   * @throws DateTimeException if there is no such date
   */
  public ZonedDateTime at(Order fallback, ZoneId zone) {
    boolean dayFirst = (order == null ? fallback : order) == Order.DMY;
    return LocalDate.of(year, dayFirst ? second : first, dayFirst ? first : second)
        .atStartOfDay()
        .plus(timeOfDay)
        .atZone(offset == null ? zone : offset);
  }

  public Stamp with(Duration time) {
    return new Stamp(year, first, second, order, time, offset);
  }

  private static Stamp of(Matcher date) {
    Duration timeOfDay = Duration.ZERO;
    ZoneOffset offset = null;
    Matcher time = TIME.matcher(date.group(5) == null ? "" : date.group(5));
    if (time.matches()) {
      timeOfDay = time.group(1).startsWith("24") ? Duration.ofDays(1) : Duration.ZERO;
      timeOfDay = timeOfDay.plusSeconds(ClockWords.time(time.group(1)).toSecondOfDay());
      offset = time.group(2) == null ? null : offset(time.group(2));
    }
    int a = Integer.parseInt(date.group(1));
    boolean named = Character.isLetter(date.group(3).charAt(0));
    int b =
        named
            ? ClockWords.months(date.group(3)).iterator().next().getValue()
            : Integer.parseInt(date.group(3));
    int c = Integer.parseInt(date.group(4));
    if (date.group(1).length() == 4) {
      return new Stamp(a, b, c, Order.MDY, timeOfDay, offset);
    }
    Order order = null;
    if (named || date.group(2).equals(".") || a > 12) {
      order = Order.DMY;
    } else if (b > 12) {
      order = Order.MDY;
    }
    return new Stamp(c < 100 ? 2000 + c : c, a, b, order, timeOfDay, offset);
  }

  private static ZoneOffset offset(String text) {
    return switch (text) {
      case "z", "utc", "gmt", "wet" -> ZoneOffset.UTC;
      case "cet", "west", "bst" -> ZoneOffset.ofHours(1);
      case "cest", "eet" -> ZoneOffset.ofHours(2);
      case "eest" -> ZoneOffset.ofHours(3);
      case "edt" -> ZoneOffset.ofHours(-4);
      case "est" -> ZoneOffset.ofHours(-5);
      case "pdt" -> ZoneOffset.ofHours(-7);
      case "pst" -> ZoneOffset.ofHours(-8);
      default -> ZoneOffset.of(text);
    };
  }
}
