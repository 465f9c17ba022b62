package energy.lull.gateway.web.api;

import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The ledger by day or by month, in the home's calendar.
 *
 * @param watched whether it shows what Lull only watched, and not what it switched
 */
public record SavingsBook(Gateway gateway, boolean watched) {
  private static final int MAX_PERIODS = 4000;

  /** Shows the records of the mode that Lull is in now: switching, or only watching. */
  public SavingsBook(Gateway gateway) {
    this(gateway, gateway.snapshot().home().watchOnly());
  }

  /** As the query says with {@code watched=yes} or {@code no}, or else as {@code usually}. */
  public static SavingsBook askedFor(Gateway gateway, Fields query, boolean usually) {
    if (query.has("watched") && !query.get("watched").matches("yes|no")) {
      throw new BadInput("watched must be yes or no");
    }
    return new SavingsBook(
        gateway, query.has("watched") ? query.get("watched").equals("yes") : usually);
  }

  public Currency currencyOf(Archive.Period period) {
    return Objects.requireNonNullElse(period.currency(), gateway.snapshot().home().currency());
  }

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
    if (to.isBefore(from) || unit.between(first, to) >= MAX_PERIODS) {
      throw new BadInput(
          "from must not be after to, and at most " + MAX_PERIODS + " days or months before it");
    }
    return gateway
        .loop()
        .archive()
        .watched(watched)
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
