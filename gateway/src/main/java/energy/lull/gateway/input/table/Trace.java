package energy.lull.gateway.input.table;

import energy.lull.gateway.input.DataFile;
import energy.lull.gateway.input.Decimals;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.Table;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording of one plug's power: a table with a time and a power, however it was saved. */
public record Trace(List<Sample> samples, @Nullable ZoneOffset offset) {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_ROWS = 500_000;
  private static final Pattern POWER_HEADER =
      Pattern.compile("(?i).*(power|leistung|watt|\\bk?w\\b|_k?w$).*");
  private static final Pattern OTHER_HEADER =
      Pattern.compile("(?i).*(wh\\b|energ|volt|current|factor|reactive|apparent).*");
  private static final Pattern KILOWATTS = Pattern.compile("(?i)(\\b|_)k ?w\\b|kilowatt");
  private static final Pattern TIME_ALONE = Pattern.compile("(?i)\\d{1,2}:\\d\\d.*");
  private static final Pattern NO_READING =
      Pattern.compile("(?i)|unavailable|unknown|nan|null|#?n/?a|-");

  /** The tracebase collection's own lines, which put the day first. */
  private static final Pattern TRACEBASE =
      Pattern.compile("\\s*\\d\\d/\\d\\d/\\d{4} \\d\\d:\\d\\d:\\d\\d;\\d+;\\d+\\s");

  /** A reading. A time without an offset is taken as UTC, so that it is shown as written. */
  public record Sample(Instant at, double watts) {}

  /** Its cells are read anew each time, so that a long trace is not held twice. */
  private record Line(Table.Row row, Columns columns) {
    String when() {
      return columns.timeApart
          ? row.cell(columns.time) + " " + row.cell(columns.time + 1)
          : row.cell(columns.time);
    }

    Stamp stamp() {
      return Table.stamp(when()).orElseThrow();
    }

    String power() {
      return row.cell(columns.power);
    }
  }

  private record Columns(int time, boolean timeApart, int power) {}

  /** Reads a file; {@code column} and {@code order} settle what it leaves in doubt. */
  public static Trace read(Path file, @Nullable String column, Stamp.@Nullable Order order) {
    return DataFile.read(
        file,
        MAX_BYTES,
        content -> {
          boolean tracebase = TRACEBASE.matcher(content.text()).lookingAt();
          Table table =
              content.table(
                  MAX_ROWS,
                  "a power",
                  "'2026-01-14 19:00:05,1830' under a header such as 'time,power (W)'");
          int power = powerColumn(table, column);
          List<Line> lines = lines(table, power);
          Stamp.Order found =
              order != null ? order : order(lines, String.valueOf(file.getFileName()), tracebase);
          return of(
              lines,
              found,
              KILOWATTS
                      .matcher(
                          table.header().get(power)
                              + " "
                              + table.rows().get(0).cell(power).replaceAll("[\\d.,]", " "))
                      .find()
                  ? 1000
                  : 1);
        });
  }

  /** An instant by the trace's own clock, in ISO 8601. */
  public String show(Instant time) {
    return offset == null
        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.atOffset(ZoneOffset.UTC))
        : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atOffset(offset));
  }

  private static Trace of(List<Line> lines, Stamp.Order order, double wattsPerUnit) {
    Decimals decimals = new Decimals(() -> lines.stream().map(Line::power));
    List<Sample> samples = new ArrayList<>();
    for (Line line : lines) {
      try {
        double watts = wattsPerUnit * decimals.read(line.power()).doubleValue();
        if (Math.abs(watts) > 1e6) {
          throw new IllegalArgumentException(
              BadInput.quote(line.power())
                  + " is more than an appliance draws; name the power with --column");
        }
        samples.add(new Sample(line.stamp().at(order, ZoneOffset.UTC).toInstant(), watts));
      } catch (IllegalArgumentException | DateTimeException e) {
        throw new BadInput("line " + line.row().line() + ": " + e.getMessage());
      }
    }
    if (samples.size() > 1 && samples.get(0).at().isAfter(samples.get(samples.size() - 1).at())) {
      Collections.reverse(samples);
    }
    samples.sort(Comparator.comparing(Sample::at));
    if (samples.size() > 10
        && samples.stream().map(Sample::at).allMatch(at -> at.getEpochSecond() % 3600 == 0)) {
      throw new BadInput(
          "its times have no minutes; cycles need a reading every few minutes at least");
    }
    return new Trace(samples, lines.isEmpty() ? null : lines.get(0).stamp().offset());
  }

  private static int powerColumn(Table table, @Nullable String named) {
    List<String> header = table.header();
    List<Integer> numeric =
        IntStream.range(0, header.size())
            .filter(
                column ->
                    table.rows().stream()
                        .limit(50)
                        .map(row -> row.cell(column))
                        .anyMatch(
                            cell -> Table.stamp(cell).isEmpty() && Decimals.looksLikeOne(cell)))
            .boxed()
            .toList();
    Predicate<String> isPower =
        named != null
            ? named::equalsIgnoreCase
            : POWER_HEADER.asMatchPredicate().and(OTHER_HEADER.asMatchPredicate().negate());
    Optional<Integer> byName =
        numeric.stream().filter(column -> isPower.test(header.get(column))).findFirst();
    boolean firstWillDo =
        named == null
            && !numeric.isEmpty()
            && (numeric.size() == 1
                ? !OTHER_HEADER.matcher(header.get(numeric.get(0))).matches()
                : header.stream().allMatch(String::isEmpty));
    return byName
        .or(() -> numeric.stream().findFirst().filter(first -> firstWillDo))
        .orElseThrow(
            () ->
                new BadInput(
                    "no column is known to be the power in watts; give --column, one of "
                        + table.headers(numeric)));
  }

  private static List<Line> lines(Table table, int power) {
    Table.Row first = table.rows().get(0);
    int time =
        IntStream.range(0, first.cells().size())
            .filter(column -> Table.stamp(first.cell(column)).isPresent())
            .findFirst()
            .orElse(0);
    Columns columns = new Columns(time, TIME_ALONE.matcher(first.cell(time + 1)).matches(), power);
    List<Line> lines = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      Line line = new Line(row, columns);
      String when = line.when();
      Optional<Stamp> stamp = Table.stamp(when);
      // A row with no digit where the time is, is a note or a total.
      if (stamp.isEmpty()
          && when.matches("(?s).*\\d.*")
          && Decimals.looksLikeOne(row.cell(power))) {
        throw new BadInput(
            "line "
                + row.line()
                + ": "
                + BadInput.quote(when)
                + " is not a time such as 2026-01-14 19:00:05");
      } else if (stamp.isPresent() && !NO_READING.matcher(row.cell(power)).matches()) {
        lines.add(line);
      }
    }
    return lines;
  }

  private static Stamp.Order order(List<Line> lines, String fileName, boolean tracebase) {
    Optional<Stamp.Order> known =
        lines.stream().map(line -> line.stamp().order()).filter(Objects::nonNull).findFirst();
    if (known.isPresent() || lines.isEmpty()) {
      return known.orElse(Stamp.Order.DMY);
    }
    Function<Stamp.Order, LocalDate> begins =
        order -> lines.get(0).stamp().at(order, ZoneOffset.UTC).toLocalDate();
    Function<Stamp.Order, Long> days =
        order ->
            Math.abs(
                ChronoUnit.DAYS.between(
                    begins.apply(order),
                    lines.get(lines.size() - 1).stamp().at(order, ZoneOffset.UTC).toLocalDate()));
    try {
      long longer = days.apply(Stamp.Order.DMY) - days.apply(Stamp.Order.MDY);
      Optional<Stamp.Order> named =
          Stream.of(Stamp.Order.values())
              .filter(
                  order ->
                      fileName.replaceAll("[._]", "-").contains(begins.apply(order).toString()))
              .findFirst();
      if (longer != 0
          || named.isPresent()
          || tracebase
          || begins.apply(Stamp.Order.DMY).equals(begins.apply(Stamp.Order.MDY))) {
        return longer > 0
            ? Stamp.Order.MDY
            : longer < 0 ? Stamp.Order.DMY : named.orElse(Stamp.Order.DMY);
      }
    } catch (DateTimeException e) {
      throw new BadInput("its first or last date does not exist");
    }
    throw new BadInput(
        "in its dates the day or the month could come first; give --date-order dmy or mdy");
  }
}
