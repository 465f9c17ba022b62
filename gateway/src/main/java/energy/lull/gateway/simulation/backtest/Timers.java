package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A home's time switches. Whatever has none runs as usual.
 *
 * @param starts when each line of an appliance's schedule starts
 * @param heating by name, the hours in which a tank is heated to its usual temperature
 */
public record Timers(Map<Line, LocalTime> starts, Map<String, DailyHours> heating) {
  static final Timers NONE = new Timers(Map.of(), Map.of());

  /** The jobs of one appliance that share their hours. */
  public record Line(String appliance, DailyHours window) {
    static Line of(Job job, ZoneId zone) {
      return new Line(
          job.appliance(),
          new DailyHours(
              LocalTime.ofInstant(job.window().notBefore(), zone),
              LocalTime.ofInstant(job.window().doneBy(), zone)));
    }
  }

  /** Outside its hours a tank is still kept this warm, so that no shower is cold. */
  static double setBackC(Thermal tank) {
    return Math.min(tank.usualC(), tank.minC() + (tank.maxC() - tank.minC()) / 3);
  }

  Timers with(Line line, LocalTime start) {
    Map<Line, LocalTime> next = new LinkedHashMap<>(starts);
    next.put(line, start);
    return new Timers(next, heating);
  }

  Timers with(Thermal tank, DailyHours hours) {
    Map<String, DailyHours> next = new LinkedHashMap<>(heating);
    next.put(tank.name(), hours);
    return new Timers(starts, next);
  }

  /** When each of the jobs starts, in their order. A follower waits for its leader. */
  List<Instant> startsOf(List<Job> jobs, Home home) {
    Map<String, Instant> lastEnd = new HashMap<>();
    List<Instant> times = new ArrayList<>();
    for (Job job : jobs) {
      LocalTime time = starts.get(Line.of(job, home.zone()));
      ZonedDateTime opens = job.window().notBefore().atZone(home.zone());
      Instant start =
          time == null
              ? job.spec().usualStart()
              : opens.plusDays(time.isBefore(opens.toLocalTime()) ? 1 : 0).with(time).toInstant();
      String leader = home.applianceOf(job).after();
      start = leader == null ? start : Times.later(start, lastEnd.getOrDefault(leader, start));
      lastEnd.put(job.appliance(), start.plus(job.demand().duration()));
      times.add(start);
    }
    return times;
  }

  /** Such as "02:30", or nothing for one that runs as usual. */
  public String of(String appliance) {
    DailyHours hours = heating.get(appliance);
    return hours != null
        ? hours.from() + "-" + hours.until()
        : starts.entrySet().stream()
            .filter(each -> each.getKey().appliance().equals(appliance))
            .map(each -> each.getValue().toString())
            .distinct()
            .collect(Collectors.joining(", "));
  }
}
