package energy.lull.gateway.input.table;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.Table;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which columns of a table tell the time. Each is -1 if there is none.
 *
 * @param clock the time of day, beside a date alone
 * @param hour the hour's number, beside a date alone
 * @param quarter the number of the quarter within that hour
 * @param namesEnds whether the time is that of an interval's end
 */
record TimeColumns(
    int date,
    int clock,
    int hour,
    int quarter,
    int end,
    boolean namesEnds,
    boolean hoursFromOne,
    List<Integer> all) {
  private static final Pattern END =
      Pattern.compile(
          "(?i)(^|[^a-z])(end|ends|ending|until|to|till|bis|ende)([^a-z]|$)|(?-i:End)|^end(time|date)|ending|validto");
  private static final Pattern HOUR =
      Pattern.compile(
          "(?i)(delivery)?[ _]?(hour|hr|he|stunde|uur|heure|hora)[ _]?(ending|beginning|starting)?");
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");
  private static final Pattern MIDNIGHT = Pattern.compile("[^:]*[ T]00?:00(:00)?");

  static TimeColumns of(Table table) {
    List<String> header = table.header();
    IntPredicate isEnd = column -> END.matcher(header.get(column)).find();
    List<Integer> times = table.columnsWith(cell -> Table.stamp(cell).isPresent());
    List<Integer> starts =
        table.narrow(
            times.stream().filter(column -> !isEnd.test(column)).toList(),
            name -> name.toLowerCase(Locale.ROOT).contains("utc"));
    int date = (starts.isEmpty() ? times : starts).get(0);
    // A workbook gives a date alone as midnight.
    boolean dateOnly =
        !table
            .columnsWith(
                cell ->
                    (cell.contains(":") && !MIDNIGHT.matcher(cell).matches())
                        || cell.matches("[\\d.]{9,}(?<!\\.\\d{4})"))
            .contains(date);
    List<Integer> clocks = table.columnsWith(cell -> dateOnly && CLOCK.matcher(cell).matches());
    int clock = first(table.narrow(clocks, name -> !END.matcher(name).find()));
    int hour = dateOnly && clock < 0 ? first(table.columnsNamed(HOUR.asMatchPredicate())) : -1;
    int quarter =
        hour < 0
            ? -1
            : first(
                table.columnsNamed(
                    name -> Spelling.plain(name).matches("(delivery)?(interval|quarter)")));
    int end = times.contains(date + 1) && isEnd.test(date + 1) && !starts.isEmpty() ? date + 1 : -1;
    List<Integer> all =
        Stream.of(times, clocks, List.of(hour, quarter)).flatMap(List::stream).toList();
    return new TimeColumns(
        date,
        clock,
        hour,
        quarter,
        end,
        clock >= 0 ? isEnd.test(clock) : hour < 0 && starts.isEmpty(),
        hour >= 0 && hoursFromOne(table, hour),
        all);
  }

  String text(Table.Row row) {
    return clock < 0 && hour < 0
        ? row.cell(date)
        : (row.cell(date).replaceFirst("[ T]00?:00(:00)?$", "")
                + " "
                + row.cell(Math.max(clock, hour)))
            .strip();
  }

  Optional<Stamp> stamp(Table.Row row) {
    if (hour < 0) {
      return Table.stamp(text(row));
    }
    String part = quarter < 0 ? "1" : row.cell(quarter);
    if (!row.cell(hour).matches("([01]?\\d|2[0-4])([.,]0+)?") || !part.matches("[1-4]([.,]0+)?")) {
      return Optional.empty();
    }
    Duration time =
        Duration.ofHours(whole(row.cell(hour)) - (hoursFromOne ? 1 : 0))
            .plusMinutes(15 * (whole(part) - 1));
    return Table.stamp(row.cell(date)).map(stamp -> stamp.with(time));
  }

  /** Hours that run to 24 are counted by their ends. */
  private static boolean hoursFromOne(Table table, int hour) {
    Set<Long> hours =
        table.rows().stream()
            .map(row -> row.cell(hour))
            .filter(cell -> cell.matches("\\d\\d?([.,]0+)?"))
            .map(TimeColumns::whole)
            .collect(Collectors.toSet());
    String name = Spelling.plain(table.header().get(hour));
    if (hours.contains(0L) || name.matches(".*(beginning|starting)")) {
      return false;
    }
    if (hours.contains(24L) || name.matches("he|delivery.*|.*ending")) {
      return true;
    }
    throw new BadInput(
        "its hours could count from 0 or from 1; name the column 'hour beginning' or 'hour ending'");
  }

  private static long whole(String cell) {
    return Long.parseLong(cell.replaceFirst("[.,].*", ""));
  }

  private static int first(List<Integer> columns) {
    return columns.isEmpty() ? -1 : columns.get(0);
  }
}
