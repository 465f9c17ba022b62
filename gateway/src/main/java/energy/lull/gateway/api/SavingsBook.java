package energy.lull.gateway.api;

import energy.lull.gateway.home.Window;
import energy.lull.gateway.input.BadInput;
import energy.lull.gateway.store.Archive;
import energy.lull.gateway.web.Gateway;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/** The ledger by day or by month, in the home's calendar. */
public record SavingsBook(Gateway gateway) {
  private static final int MOST_PERIODS = 4000;

  public static String titleOf(String line) {
    return Archive.isAppliance(line)
        ? line
        : line.equals(Archive.REST) ? "Rest of the home" : "Rewards and rebates";
  }

  public LocalDate today() {
    return LocalDate.ofInstant(gateway.now(), zone());
  }

  public LocalDate firstDay() {
    return gateway
        .loop()
        .archive()
        .firstBooking()
        .map(time -> LocalDate.ofInstant(time, zone()))
        .filter(today()::isAfter)
        .orElse(today());
  }

  /** Each day or month that touches the days from one to another. */
  public List<Archive.Period> periods(ChronoUnit unit, LocalDate from, LocalDate to) {
    LocalDate first = unit == ChronoUnit.MONTHS ? from.withDayOfMonth(1) : from;
    if (to.isBefore(from) || unit.between(first, to) >= MOST_PERIODS) {
      throw new BadInput(
          "from must not be after to, and at most " + MOST_PERIODS + " days or months before it");
    }
    return gateway
        .loop()
        .archive()
        .periods(
            Stream.iterate(first, day -> !day.isAfter(to), day -> day.plus(1, unit))
                .map(
                    day ->
                        new Window(
                            day.atStartOfDay(zone()).toInstant(),
                            day.plus(1, unit).atStartOfDay(zone()).toInstant()))
                .toList());
  }

  public LocalDate dayOf(Archive.Period period) {
    return LocalDate.ofInstant(period.span().notBefore(), zone());
  }

  private ZoneId zone() {
    return gateway.snapshot().home().zone();
  }
}
