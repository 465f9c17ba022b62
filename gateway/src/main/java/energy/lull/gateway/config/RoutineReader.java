package energy.lull.gateway.config;

import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Routine;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.Message;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads when an appliance is wanted: in its own block, or as a list under {@code schedule}. */
final class RoutineReader {
  private static final List<String> KEYS = List.of("days", "not_before", "done_by", "usual_start");

  private RoutineReader() {}

  /** The schedule. One that follows another appliance and says nothing has that one's windows. */
  static List<Routine> schedule(Section appliance, Optional<Appliance> leader) {
    List<String> inline = KEYS.stream().filter(appliance::has).toList();
    if (appliance.has("schedule")) {
      inline.forEach(
          key -> appliance.mistake(key, Message.of("config.window_beside_schedule", key)));
      return listed(appliance);
    }
    if (inline.isEmpty() && leader.isPresent()) {
      return leader.get().schedule();
    }
    return routine(appliance).stream().toList();
  }

  static Set<DayOfWeek> days(Section section) {
    Set<DayOfWeek> days =
        section.list("days", ClockWords::days).stream()
            .flatMap(Set::stream)
            .collect(Collectors.toSet());
    if (section.isEmptyList("days")) {
      section.mistake("days", Message.of("config.no_days"));
    }
    return days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days;
  }

  private static List<Routine> listed(Section appliance) {
    if (!appliance.holdsBlock("schedule")) {
      return appliance
          .optional(
              "schedule",
              text ->
                  Spelling.choose(
                      text,
                      Map.of("on request", List.<Routine>of()),
                      Message.of("expected.schedule")))
          .orElse(List.of());
    }
    List<Routine> routines = new ArrayList<>();
    for (Section entry : appliance.sections("schedule")) {
      Optional<Routine> routine = routine(entry);
      if (routine
          .filter(added -> routines.stream().anyMatch(earlier -> overlap(added, earlier)))
          .isPresent()) {
        entry.mistake("not_before", Message.of("config.windows_overlap"));
      }
      routine.ifPresent(routines::add);
      entry.finish();
    }
    return routines;
  }

  private static Optional<Routine> routine(Section section) {
    Set<DayOfWeek> days = days(section);
    Optional<LocalTime> notBefore = section.required("not_before", "19:00", ClockWords::time);
    Optional<LocalTime> doneBy = section.required("done_by", "07:00", ClockWords::time);
    Optional<LocalTime> usual = section.optional("usual_start", ClockWords::time);
    if (notBefore.isEmpty() || doneBy.isEmpty()) {
      return Optional.empty();
    }
    DailyHours window = new DailyHours(notBefore.get(), doneBy.get());
    if (usual.filter(time -> !window.contains(time)).isPresent()) {
      section.mistake(
          "usual_start",
          Message.of(
              "config.usual_start_outside", window.from().toString(), window.until().toString()));
    }
    return Optional.of(new Routine(days, window, usual.orElse(window.from())));
  }

  private static boolean overlap(Routine a, Routine b) {
    return windows(a).anyMatch(mine -> windows(b).anyMatch(mine::overlaps));
  }

  /** A week and a day, so that Sunday night meets Monday morning. */
  private static Stream<Window> windows(Routine routine) {
    return LocalDate.EPOCH
        .datesUntil(LocalDate.EPOCH.plusDays(8))
        .filter(date -> routine.days().contains(date.getDayOfWeek()))
        .map(date -> routine.window().on(date, ZoneOffset.UTC));
  }
}
