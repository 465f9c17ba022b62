package energy.lull.gateway.model.tariff;

import energy.lull.gateway.model.time.DailyHours;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;

/** A price per kWh that may depend on the time. Where periods overlap, the later one wins. */
public record Rate(double standard, List<Period> periods) {
  public Rate {
    periods = List.copyOf(periods);
  }

  /** Some hours of some days. Weekday and month are those of the moment that is priced. */
  public record Period(DailyHours hours, Set<DayOfWeek> days, Set<Month> months, double perKwh) {
    boolean covers(ZonedDateTime time) {
      return days.contains(time.getDayOfWeek())
          && months.contains(time.getMonth())
          && hours.contains(time.toLocalTime());
    }
  }

  public static Rate flat(double perKwh) {
    return new Rate(perKwh, List.of());
  }

  public double at(ZonedDateTime time) {
    double price = standard;
    for (Period period : periods) {
      if (period.covers(time)) {
        price = period.perKwh();
      }
    }
    return price;
  }
}
