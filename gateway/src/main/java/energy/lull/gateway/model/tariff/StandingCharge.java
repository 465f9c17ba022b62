package energy.lull.gateway.model.tariff;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/** A fixed amount for each day, month or year. */
public record StandingCharge(double amount, ChronoUnit per) {
  public static final StandingCharge NONE = new StandingCharge(0, ChronoUnit.DAYS);

  /**
   * What falls on one quarter hour, so that a short day or month still comes to the whole amount.
   */
  double shareOf(ZonedDateTime quarter) {
    if (amount == 0) {
      return 0;
    }
    LocalDate day = quarter.toLocalDate();
    LocalDate first =
        per == ChronoUnit.DAYS
            ? day
            : per == ChronoUnit.MONTHS ? day.withDayOfMonth(1) : day.withDayOfYear(1);
    return amount
        / Duration.between(
                first.atStartOfDay(quarter.getZone()),
                first.plus(1, per).atStartOfDay(quarter.getZone()))
            .dividedBy(Quarters.LENGTH);
  }
}
