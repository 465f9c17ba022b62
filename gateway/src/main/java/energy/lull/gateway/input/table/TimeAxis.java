package energy.lull.gateway.input.table;

import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Decimals;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.Table;
import energy.lull.gateway.text.BadInput;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns a time to each row of a table. If the table is ambiguous, it asks for an option instead
 * of guessing.
 */
final class TimeAxis {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)|-|–|n/?a|#n/a|n/e|null|nan|none|unknown|unavailable");
  private static final Pattern ZONE_IN_HEADER =
      Pattern.compile("UTC([-+]\\d\\d?(:\\d\\d)?)|(UTC|GMT)|(?<![A-Z])([CEW]ET)(?![A-Z])");

  private final TimeColumns columns;
  private final String options;
  private final List<Timed> rows = new ArrayList<>();
  private final ZoneId zone;
  private final Stamp.Order order;
  private int skipped;

  private record Timed(Table.Row row, Stamp stamp) {}

  /**
   * Places some of a table's rows; {@code options} is how the names of the options for this file
   * begin.
   */
  TimeAxis(
      Table table,
      List<Table.Row> chosen,
      TimeColumns columns,
      Dialect dialect,
      Hints hints,
      String options) {
    this.columns = columns;
    this.options = options;
    chosen.forEach(this::add);
    if (rows.isEmpty()) {
      throw new BadInput("no row has a date and time, such as 2026-01-14 19:00");
    }
    zone =
        zone(
            table.header().get(columns.date())
                + " "
                + (columns.clock() < 0 ? "" : table.header().get(columns.clock())),
            dialect,
            hints);
    order = hints.dateOrder() != null ? hints.dateOrder() : dateOrder(dialect);
    if (time(rows.get(0), order).isAfter(time(rows.get(rows.size() - 1), order))) {
      Collections.reverse(rows);
    }
  }

  /** A column's numbers; {@code value} gets each with its cell, which may name a unit. */
  List<Interval> read(int column, ToDoubleBiFunction<BigDecimal, String> value) {
    Decimals decimals = new Decimals(() -> rows.stream().map(timed -> timed.row().cell(column)));
    Starts starts = new Starts();
    skipped = 0;
    for (Timed timed : rows) {
      ZonedDateTime time = time(timed, order);
      if (!columns.namesEnds()
          && !time.toLocalDateTime()
              .equals(timed.stamp().at(order, ZoneOffset.UTC).toLocalDateTime())) {
        skipped++;
        continue;
      }
      String cell = timed.row().cell(column);
      try {
        starts.add(
            starts.free(time),
            end(timed.row(), time),
            NO_VALUE.matcher(cell).matches()
                ? null
                : value.applyAsDouble(decimals.read(cell), cell));
      } catch (IllegalArgumentException | DateTimeException e) {
        throw new BadInput("line " + timed.row().line() + ": " + e.getMessage());
      }
    }
    return columns.namesEnds() ? starts.asEnds() : starts.intervals();
  }

  /** What the last reading left out. */
  List<String> notes() {
    return skipped == 0
        ? List.of()
        : List.of(
            "Rows whose time the clocks of "
                + zone
                + " skip were left out: "
                + skipped
                + ". If its times are not by that clock, give "
                + options
                + "zone.");
  }

  /** Notes and totals may stand among the rows, but no number may lack its time. */
  private void add(Table.Row row) {
    Optional<Stamp> stamp = columns.stamp(row);
    boolean isNote =
        !columns.text(row).matches("\\W*\\d.*")
            && (row.cells().stream().noneMatch(Decimals::looksLikeOne)
                || row.cells().stream()
                    .anyMatch(
                        cell ->
                            cell.matches("\\W*\\p{L}{3}.*")
                                && rows.stream()
                                    .limit(1)
                                    .noneMatch(first -> first.row().cells().contains(cell))));
    if (stamp.isEmpty() && !isNote) {
      throw new BadInput(
          "line "
              + row.line()
              + ": "
              + BadInput.quote(columns.text(row))
              + " is not a date and time, such as 2026-01-14 19:00");
    }
    stamp.ifPresent(found -> rows.add(new Timed(row, found)));
  }

  private ZoneId zone(String header, Dialect dialect, Hints hints) {
    Matcher named = ZONE_IN_HEADER.matcher(header.toUpperCase(Locale.ROOT));
    // A header that says UTC outranks an option, which may be meant for the home.
    if (named.find() && (hints.zone() == null || named.group(4) == null)) {
      return named.group(4) != null
          ? ZoneId.of(named.group(4))
          : ClockWords.zone(named.group(1) == null ? "UTC" : named.group(1));
    }
    return Stream.of(hints.zone(), dialect.zone(), hints.homeZone())
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(
            () -> {
              rows.stream()
                  .filter(timed -> timed.stamp().offset() == null)
                  .findFirst()
                  .ifPresent(
                      timed -> {
                        throw new BadInput(
                            "line "
                                + timed.row().line()
                                + ": "
                                + BadInput.quote(columns.text(timed.row()))
                                + " names no time zone; give "
                                + options
                                + "zone, such as Europe/Vienna or UTC");
                      });
              return ZoneOffset.UTC;
            });
  }

  /** Where no date settles it, the right order is the one in which the days follow one another. */
  private Stamp.Order dateOrder(Dialect dialect) {
    Optional<Stamp.Order> known =
        rows.stream().map(timed -> timed.stamp().order()).filter(Objects::nonNull).findFirst();
    if (known.isPresent()) {
      return known.get();
    }
    Function<Stamp.Order, Duration> span =
        each ->
            Duration.between(time(rows.get(0), each), time(rows.get(rows.size() - 1), each)).abs();
    long difference = span.apply(Stamp.Order.DMY).minus(span.apply(Stamp.Order.MDY)).toDays();
    if (difference != 0
        || rows.stream().allMatch(timed -> timed.stamp().first() == timed.stamp().second())) {
      return difference <= 0 ? Stamp.Order.DMY : Stamp.Order.MDY;
    }
    Table.Row first = rows.get(0).row();
    return Optional.ofNullable(dialect.order())
        .orElseThrow(
            () ->
                new BadInput(
                    "line "
                        + first.line()
                        + ": in "
                        + BadInput.quote(first.cell(columns.date()))
                        + " the day or the month could come first; give "
                        + options
                        + "date-order dmy or mdy"));
  }

  /** If the clocks change within the interval, its stated end is unreliable. */
  private @Nullable Instant end(Table.Row row, ZonedDateTime start) {
    return columns.end() < 0
        ? null
        : Stamp.parse(row.cell(columns.end()))
            .map(stamp -> stamp.at(order, zone))
            .filter(
                end ->
                    end.getZone() instanceof ZoneOffset
                        || end.getOffset().equals(start.getOffset()))
            .map(ZonedDateTime::toInstant)
            .orElse(null);
  }

  private ZonedDateTime time(Timed timed, Stamp.Order as) {
    try {
      return timed.stamp().at(as, zone);
    } catch (DateTimeException e) {
      throw new BadInput(
          "line "
              + timed.row().line()
              + ": there is no such date as "
              + BadInput.quote(timed.row().cell(columns.date())));
    }
  }
}
