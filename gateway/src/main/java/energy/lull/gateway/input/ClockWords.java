package energy.lull.gateway.input;

import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.text.Message;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Times of day, days and zones as people write them. Mistakes throw as in {@link Quantities}. */
public final class ClockWords {
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,2})(?:[:.](\\d\\d)(?::(\\d\\d))?)? ?(?:([ap])\\.?m\\.?)?");
  private static final Pattern RANGE = Pattern.compile(" ?(?:-|–|\\bto\\b|\\buntil\\b) ?");
  private static final Pattern LIST = Pattern.compile(" ?(?:,|\\band\\b) ?");

  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:utc|gmt)?([-+](?:0?\\d|1[0-4])(?::[0-5]\\d)?)");

  private ClockWords() {}

  /** Such as "07:00", "7.30" or "7 pm"; "24:00" is midnight. */
  public static LocalTime time(String text) {
    Matcher parts = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (parts.matches() && (parts.group(2) != null || parts.group(4) != null)) {
      int hour = Integer.parseInt(parts.group(1));
      int minute = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
      int second = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
      boolean validHour =
          parts.group(4) == null
              ? hour < 24 || (hour == 24 && minute + second == 0)
              : hour >= 1 && hour <= 12;
      if (validHour && minute < 60 && second < 60) {
        return LocalTime.of(
            parts.group(4) == null ? hour % 24 : hour % 12 + (parts.group(4).equals("p") ? 12 : 0),
            minute,
            second);
      }
    }
    throw Quantities.not(text, Message.of("expected.time"));
  }

  /** Such as "22:00-06:00". */
  public static DailyHours hours(String text) {
    String[] ends = RANGE.split(text.toLowerCase(Locale.ROOT), -1);
    if (ends.length != 2) {
      throw Quantities.not(text, Message.of("expected.hours"));
    }
    return new DailyHours(edge(ends[0]), edge(ends[1]));
  }

  /** Such as "daily", "weekdays", "mon-thu" or "tue, sat". */
  public static Set<DayOfWeek> days(String text) {
    String spelled =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("daily|every ?day", "mon-sun")
            .replaceAll("weekdays?|workdays?", "mon-fri")
            .replaceAll("weekends?", "sat-sun");
    return names(spelled, DayOfWeek.class, Message.of("expected.day"));
  }

  /** Such as "nov-mar". */
  public static Set<Month> months(String text) {
    return names(text.toLowerCase(Locale.ROOT), Month.class, Message.of("expected.month"));
  }

  /** Such as "Europe/Vienna", "Vienna" or "UTC+1". */
  public static ZoneId zone(String text) {
    Matcher offset = OFFSET.matcher(text.strip());
    if (offset.matches()) {
      return ZoneOffset.of(offset.group(1).replaceFirst("^([-+])(\\d:)", "$10$2"));
    }
    Set<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
    String plain = Spelling.plain(text);
    return known.stream()
        .filter(id -> Spelling.plain(id).equals(plain) || Spelling.plain(id).endsWith("/" + plain))
        .min(Comparator.comparing(id -> !Spelling.plain(id).equals(plain)))
        .map(ZoneId::of)
        .orElseThrow(
            () ->
                Quantities.not(
                    text,
                    Message.of("expected.zone")
                        .and(
                            Spelling.nearest(text, known)
                                .map(id -> Message.of("value.did_you_mean", id))
                                .orElse(Message.of("value.zone_example")))));
  }

  private static LocalTime edge(String text) {
    return time(text.strip().matches("\\d\\d?") ? text.strip() + ":00" : text);
  }

  private static <E extends Enum<E>> Set<E> names(String text, Class<E> type, Message expected) {
    List<E> all = List.of(type.getEnumConstants());
    Set<E> chosen = EnumSet.noneOf(type);
    for (String item : LIST.split(text, -1)) {
      List<Integer> ends = new ArrayList<>();
      for (String word : RANGE.split(item, 2)) {
        String stem = word.strip().replaceAll("(?<=day)s$", "").toUpperCase(Locale.ROOT);
        ends.add(
            all.indexOf(
                all.stream()
                    .filter(
                        each ->
                            stem.length() >= (type == DayOfWeek.class ? 2 : 3)
                                && each.name().startsWith(stem))
                    .findFirst()
                    .orElseThrow(() -> Quantities.not(word.strip(), expected))));
      }
      int length = Math.floorMod(ends.get(ends.size() - 1) - ends.get(0), all.size());
      IntStream.rangeClosed(0, length)
          .forEach(step -> chosen.add(all.get((ends.get(0) + step) % all.size())));
    }
    return chosen;
  }
}
