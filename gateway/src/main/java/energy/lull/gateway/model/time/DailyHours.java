package energy.lull.gateway.model.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;

/** Hours by the wall clock. An end that is not after the start lies on the next day. */
public record DailyHours(LocalTime from, LocalTime until) {
  /**
   * These hours, beginning on a date. If the clocks skip all of them, they move on by the skipped
   * hour.
   */
  public Window on(LocalDate date, ZoneId zone) {
    LocalDateTime last = (until.isAfter(from) ? date : date.plusDays(1)).atTime(until);
    Instant start = Times.firstShowing(date.atTime(from), zone);
    Instant end = Times.firstShowing(last, zone);
    return end.isAfter(start)
        ? new Window(start, end)
        : new Window(start, start.plus(Duration.between(date.atTime(from), last)));
  }

  /** Each occurrence that touches a span. */
  public List<Window> within(Window span, ZoneId zone) {
    return LocalDate.ofInstant(span.notBefore(), zone)
        .minusDays(1)
        .datesUntil(LocalDate.ofInstant(span.doneBy(), zone).plusDays(1))
        .map(date -> on(date, zone))
        .filter(span::overlaps)
        .toList();
  }

  public boolean contains(LocalTime time) {
    return until.isAfter(from)
        ? !time.isBefore(from) && time.isBefore(until)
        : !time.isBefore(from) || time.isBefore(until);
  }

  /** Such as "22:00-06:00". */
  public String text() {
    return from + "-" + until;
  }
}
