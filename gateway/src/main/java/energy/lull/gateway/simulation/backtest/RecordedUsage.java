package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.input.table.Interval;
import energy.lull.gateway.input.table.Usage;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.forecast.Forecast;
import energy.lull.gateway.simulation.Surroundings;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;

/**
 * A meter's record, laid over the back-test's period. A time that it does not cover takes the same
 * weekday from the nearest year that it does, or else from its nearest week.
 */
final class RecordedUsage {
  private static final int YEAR_DAYS = 52 * 7;

  private final Usage usage;
  private final Window period;
  private final ZoneId zone;
  private final Window recorded;

  RecordedUsage(Usage usage, Window period, ZoneId zone) {
    this.usage = usage;
    this.period = period;
    this.zone = zone;
    recorded =
        new Window(usage.use().get(0).start(), usage.use().get(usage.use().size() - 1).end());
    if (recorded.duration().toHours() < 23) {
      throw new BadInput("--usage: the file must cover a day at least");
    }
  }

  Surroundings in(Surroundings madeUp, List<String> notes) {
    notes.addAll(usage.notes());
    if (period.notBefore().isBefore(recorded.notBefore())
        || period.doneBy().isAfter(recorded.doneBy())) {
      notes.add(
          "The usage file runs from "
              + LocalDate.ofInstant(recorded.notBefore(), zone)
              + " to "
              + LocalDate.ofInstant(recorded.doneBy(), zone)
              + ", and is repeated on the other days.");
    }
    Surroundings measured = madeUp.withBaseLoad(kw(usage.use()));
    if (usage.solar().stream().noneMatch(each -> each.value() > 0)) {
      return measured;
    }
    notes.add("What the usage file generated or fed in stands for the sun.");
    return measured.withSolar(kw(usage.solar()));
  }

  /** A gap takes the reading before it. */
  private Forecast kw(List<Interval> kwh) {
    long[] starts = kwh.stream().mapToLong(each -> each.start().getEpochSecond()).toArray();
    return time -> {
      int found = Arrays.binarySearch(starts, inRecord(time).getEpochSecond());
      Interval reading = kwh.get(found >= 0 ? found : Math.max(0, -found - 2));
      return reading.value() / reading.hours();
    };
  }

  private Instant inRecord(Instant time) {
    if (recorded.contains(time)) {
      return time;
    }
    ZonedDateTime local = time.atZone(zone);
    long daysTooLate = Duration.between(recorded.notBefore(), time).toDays();
    long years = Math.floorDiv(daysTooLate, YEAR_DAYS);
    for (long back : new long[] {years, years - 1}) {
      Instant then = local.minusDays(back * YEAR_DAYS).toInstant();
      if (recorded.contains(then)) {
        return then;
      }
    }
    long days = recorded.duration().plusHours(1).toDays();
    long round = days >= 7 ? days - days % 7 : days;
    return local
        .minusDays(
            round
                * Math.floorDiv(
                    Math.floorDiv(Duration.between(recorded.notBefore(), time).toSeconds(), 86_400),
                    round))
        .toInstant();
  }
}
