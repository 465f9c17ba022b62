package energy.lull.gateway.cli;

import static energy.lull.gateway.cli.BarChart.row;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan for the terminal: a price chart with the runs under it, then each job's reason. */
final class PlanPrinter {
  private static final int MAX_COLUMNS = 64;

  private final Snapshot snapshot;
  private final Formats formats;
  private final Instant now;
  private final List<Window> columns;

  PlanPrinter(Snapshot snapshot, Instant now) {
    this.snapshot = snapshot;
    this.formats = snapshot.home().formats();
    this.now = now;
    Instant from = now.atZone(formats.zone()).truncatedTo(ChronoUnit.HOURS).toInstant();
    Instant until = snapshot.prices().stream().map(Price::end).reduce(now, Times::later);
    Duration step =
        Duration.ofMinutes(Duration.between(from, until).toHours() * 2 <= MAX_COLUMNS ? 30 : 60);
    columns =
        Stream.iterate(from, until::isAfter, at -> at.plus(step))
            .limit(MAX_COLUMNS)
            .map(at -> new Window(at, at.plus(step)))
            .toList();
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Plan from "
            + formats.day(now)
            + " "
            + now.atZone(formats.zone()).getYear()
            + ", "
            + formats.time(now)
            + " ("
            + formats.zone()
            + ")");
    lines.add("");
    lines.addAll(chart());
    lines.add(row("", axis()));
    snapshot
        .home()
        .appliances()
        .forEach(
            appliance -> lines.add(row(appliance.name(), each(column -> mark(appliance, column)))));
    snapshot
        .storages()
        .forEach(
            storage ->
                lines.add(
                    row(storage.equipment().name(), each(column -> mark(storage.runs(), column)))));
    lines.add("");
    for (StorageReport storage : snapshot.storages()) {
      lines.add(storage.equipment().name() + ", taken to be at " + storage.reading());
      lines.add(
          "  " + storage.reason() + (storage.warning() == null ? "" : "; " + storage.warning()));
    }
    Savings total = Savings.NONE;
    for (JobReport report : snapshot.jobs()) {
      lines.add(report.job().appliance() + ", " + report.job().window().in(formats));
      lines.add("  " + report.reason());
      if (report.runs().stretches().size() > 1) {
        lines.add(
            "  "
                + report.runs().stretches().stream()
                    .map(run -> formats.time(run.notBefore()) + "-" + formats.time(run.doneBy()))
                    .collect(Collectors.joining(", ")));
      }
      total = total.plus(report.booking().money());
    }
    lines.add(
        snapshot.jobs().isEmpty()
            ? "No window opens in the next 24 hours."
            : "\nThe jobs cost "
                + formats.money(total.paid())
                + " instead of "
                + Formats.amount(total.usual())
                + ", a saving of "
                + Formats.amount(total.saved())
                + ".");
    snapshot.warnings().forEach(warning -> lines.add("Warning: " + warning));
    return lines;
  }

  private List<String> chart() {
    List<String> rows =
        new ArrayList<>(
            BarChart.rows(columns.stream().mapToDouble(this::price).toArray(), formats::price));
    String estimates = each(column -> within(column).anyMatch(Price::estimated) ? '~' : ' ');
    if (!estimates.isBlank()) {
      rows.add(row("estimated", estimates));
    }
    return rows;
  }

  private String axis() {
    StringBuilder axis = new StringBuilder();
    for (int i = 0; i < columns.size(); i++) {
      String time = formats.time(columns.get(i).notBefore());
      if (time.matches("(00|06|12|18):00") && axis.length() <= i) {
        axis.append(" ".repeat(i - axis.length()))
            .append(time.equals("00:00") ? formats.weekday(columns.get(i).notBefore()) : time);
      }
    }
    return axis.toString();
  }

  private char mark(Appliance appliance, Window column) {
    List<JobReport> own =
        snapshot.jobs().stream()
            .filter(report -> report.job().appliance().equals(appliance.name()))
            .toList();
    if (own.stream()
        .flatMap(report -> report.runs().stretches().stream())
        .anyMatch(column::overlaps)) {
      return '█';
    }
    return own.stream().anyMatch(report -> report.job().window().overlaps(column)) ? '·' : ' ';
  }

  private static char mark(Runs runs, Window column) {
    double kwh = runs.from(column.notBefore()).until(column.doneBy()).kwh();
    return kwh > 0.01 ? '█' : kwh < -0.01 ? '-' : ' ';
  }

  private double price(Window column) {
    return within(column).mapToDouble(Price::perKwh).average().orElse(0);
  }

  private Stream<Price> within(Window column) {
    return snapshot.prices().stream().filter(price -> column.contains(price.start()));
  }

  private String each(Function<Window, Character> cell) {
    return columns.stream().map(cell).map(String::valueOf).collect(Collectors.joining());
  }
}
