package energy.lull.gateway.web.page;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.web.api.SavingsBook;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One month of the ledger by day and by appliance, among all months. A month in which the currency
 * changed counts as two.
 *
 * @param watched whether it shows what Lull only watched
 * @param hasBoth whether Lull only watches, and has switched before
 */
public record SavingsView(
    Home home,
    boolean watched,
    boolean hasBoth,
    List<Archive.Period> months,
    Archive.Period month,
    List<Archive.Period> days) {
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

  public SavingsView {
    days = days.stream().filter(day -> month.span().holds(day.span())).toList();
  }

  /** What a link names a month by. */
  static String keyOf(Archive.Period month, Home home) {
    ZonedDateTime start = month.span().notBefore().atZone(home.zone());
    return start.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? start.toLocalDate().toString()
        : start.toLocalDateTime().toString();
  }

  /** In the month's currency. */
  public Formats formats() {
    return new Formats(home.zone(), currencyOf(month));
  }

  public String query() {
    return "watched=" + (watched ? "yes" : "no");
  }

  public String totalLabel() {
    return hasOneCurrency() ? "Together" : "Together, in " + currencyOf(month);
  }

  /** A line of a table, with the address that it links to, or none. */
  public record Line(String label, String address, Savings money) {}

  public String title(Archive.Period period) {
    return MONTH.format(dayOf(period)) + (hasOneCurrency() ? "" : " (" + currencyOf(period) + ")");
  }

  public Savings total() {
    return months.stream()
        .filter(each -> currencyOf(each).equals(currencyOf(month)))
        .map(Archive.Period::total)
        .reduce(Savings.NONE, Savings::plus);
  }

  public List<Line> byAppliance() {
    return month.lines().entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<String, Savings> line) -> !Archive.isAppliance(line.getKey()))
                .thenComparing(line -> -line.getValue().saved()))
        .map(line -> new Line(SavingsBook.titleOf(line.getKey()), "", line.getValue()))
        .toList();
  }

  public List<Line> byDay() {
    return days.stream()
        .filter(day -> !day.lines().isEmpty())
        .map(day -> new Line(formats().day(day.span().notBefore()), "", day.total()))
        .toList();
  }

  public List<Line> byMonth() {
    return months.stream()
        .map(
            each ->
                new Line(
                    title(each),
                    "savings?month=" + keyOf(each, home) + (hasBoth ? "&" + query() : ""),
                    each.total()))
        .toList();
  }

  /** For each day, the usual cost and, in front of it, what was paid. */
  public List<Timeline.Box> bars() {
    DoubleSummaryStatistics range =
        days.stream()
            .flatMapToDouble(day -> DoubleStream.of(0, day.total().paid(), day.total().usual()))
            .summaryStatistics();
    double height = Math.max(0.01, range.getMax() - range.getMin());
    List<Timeline.Box> bars = new ArrayList<>();
    for (int i = 0; i < days.size(); i++) {
      Savings money = days.get(i).total();
      String title =
          formats().day(days.get(i).span().notBefore())
              + ": "
              + formats().money(money.paid())
              + " instead of "
              + Formats.amount(money.usual());
      for (boolean paid :
          days.get(i).lines().isEmpty() ? List.<Boolean>of() : List.of(false, true)) {
        double amount = paid ? money.paid() : money.usual();
        bars.add(
            new Timeline.Box(
                Timeline.percent((i + (paid ? 0.25 : 0.1)) / days.size()),
                Timeline.percent((paid ? 0.5 : 0.8) / days.size()),
                Timeline.percent((range.getMax() - Math.max(0, amount)) / height),
                Timeline.percent(Math.abs(amount) / height),
                paid ? "run" : "without",
                title));
      }
    }
    return bars;
  }

  /** The amount at the top of the chart. */
  public String top() {
    return formats()
        .money(
            days.stream()
                .flatMapToDouble(day -> DoubleStream.of(0, day.total().paid(), day.total().usual()))
                .max()
                .orElse(0));
  }

  public List<Timeline.Mark> dayMarks() {
    int skipped = dayOf(month).getDayOfMonth() - 1;
    return IntStream.of(1, 5, 10, 15, 20, 25, 30)
        .filter(day -> day > skipped && day <= skipped + days.size())
        .mapToObj(
            day ->
                new Timeline.Mark(
                    Timeline.percent((day - skipped - 0.5) / days.size()),
                    Integer.toString(day),
                    ""))
        .toList();
  }

  private boolean hasOneCurrency() {
    return months.stream().map(this::currencyOf).distinct().count() == 1;
  }

  private Currency currencyOf(Archive.Period period) {
    return Objects.requireNonNullElse(period.currency(), home.currency());
  }

  private LocalDate dayOf(Archive.Period period) {
    return LocalDate.ofInstant(period.span().notBefore(), home.zone());
  }
}
