package energy.lull.gateway.model.time;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Set;

/**
 * One line of an appliance's schedule.
 *
 * @param days the days on which the window opens
 * @param usualStart when the job would start without Lull
 */
public record Routine(Set<DayOfWeek> days, DailyHours window, LocalTime usualStart) {
  public Routine {
    days = Set.copyOf(days);
  }

  public Instant usualStartOn(LocalDate date, ZoneId zone) {
    LocalDate day = usualStart.isBefore(window.from()) ? date.plusDays(1) : date;
    return Times.firstShowing(day.atTime(usualStart), zone);
  }
}
