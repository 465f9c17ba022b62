package energy.lull.gateway.input.table;

import energy.lull.gateway.input.DataFile;
import energy.lull.gateway.input.Decimals;
import energy.lull.gateway.input.Table;
import energy.lull.gateway.text.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a meter's table: Green Button's CSV, or any with a time and an energy, a power or a
 * counter.
 */
final class UsageTable {
  private static final int MAX_ROWS = 200_000;
  private static final int FEWEST_FOR_A_COUNTER = 12;
  private static final Pattern ENERGY =
      Pattern.compile(
          "(?i)usage|consum|import|energ|verbrauch|verbruik|bezug|forbr|kulutus|reading");
  private static final Pattern POWER = Pattern.compile("(?i)load|power|demand|leistung|^gc$");
  private static final Pattern SOLAR =
      Pattern.compile("(?i)export|solar|\\bpv|generat|product|einspeis|erzeug|teruglev|^gg$");
  private static final Pattern MONEY = Pattern.compile("(?i)cost|credit|price|preis|kosten|/ ?kwh");
  private static final Pattern UNIT = Pattern.compile("(?i)(?<!\\p{L})((?:k ?)?wh?)(?!\\p{L})");

  private final Table table;
  private final Usage.@Nullable Unit givenUnit;
  private final List<String> notes = new ArrayList<>();

  private UsageTable(Table table, Usage.@Nullable Unit givenUnit) {
    this.table = table;
    this.givenUnit = givenUnit;
  }

  static Usage read(DataFile file, Hints hints, Usage.@Nullable Unit unit) {
    return new UsageTable(
            file.table(
                MAX_ROWS,
                "a reading",
                "'2026-01-14 19:00,0.42' under a header such as 'start,usage (kWh)'"),
            unit)
        .usage(hints);
  }

  private Usage usage(Hints hints) {
    TimeColumns times = TimeColumns.of(table);
    List<Integer> numbers =
        table.columnsWith(Decimals::looksLikeOne).stream()
            .filter(
                column ->
                    !times.all().contains(column)
                        && !MONEY.matcher(table.header().get(column)).find())
            .toList();
    List<Integer> solar =
        numbers.stream()
            .filter(column -> SOLAR.matcher(table.header().get(column)).find())
            .toList();
    List<Integer> use =
        hints.column() != null
            ? table.named(numbers, hints.column())
            : table.narrow(
                table.narrow(
                    numbers.stream().filter(column -> !solar.contains(column)).toList(),
                    ENERGY.asPredicate().or(POWER.asPredicate())),
                UNIT.asPredicate());
    if (use.size() != 1) {
      throw new BadInput(
          "it is not clear which column holds the usage; give --usage-column with a part of one of these headers: "
              + table.headers(use.isEmpty() ? numbers : use));
    }
    List<Table.Row> electric =
        table.rows().stream()
            .filter(
                row ->
                    row.cells().stream()
                        .noneMatch(cell -> cell.toLowerCase(Locale.ROOT).endsWith("gas usage")))
            .toList();
    TimeAxis axis = new TimeAxis(table, electric, times, Dialect.of(table), hints, "--usage-");
    Usage.Unit unit = unit(use.get(0));
    List<Interval> used = kwh(axis, use.get(0), unit);
    List<Interval> generated =
        solar.isEmpty() || solar.contains(use.get(0))
            ? List.of()
            : kwh(axis, solar.get(0), stated(table.header().get(solar.get(0))).orElse(unit));
    notes.addAll(axis.notes());
    return new Usage(used, generated, notes);
  }

  private List<Interval> kwh(TimeAxis axis, int column, Usage.Unit unit) {
    List<Interval> read = axis.read(column, (number, cell) -> number.doubleValue());
    if (isCounter(read) && (unit == Usage.Unit.KWH || unit == Usage.Unit.WH)) {
      notes.add(
          BadInput.quote(table.header().get(column))
              + " only rises, and is read as a meter's counter.");
      List<Interval> counter = read;
      read =
          IntStream.range(1, counter.size())
              .filter(i -> counter.get(i - 1).end().equals(counter.get(i).start()))
              .mapToObj(
                  i ->
                      new Interval(
                          counter.get(i - 1).start(),
                          counter.get(i).start(),
                          counter.get(i).value() - counter.get(i - 1).value()))
              .toList();
    }
    return read.stream()
        .map(each -> new Interval(each.start(), each.end(), unit.kwh(each)))
        .toList();
  }

  private static boolean isCounter(List<Interval> read) {
    return read.stream().mapToDouble(Interval::value).distinct().count() >= FEWEST_FOR_A_COUNTER
        && IntStream.range(1, read.size())
            .allMatch(i -> read.get(i).value() >= read.get(i - 1).value());
  }

  private Usage.Unit unit(int column) {
    String header = table.header().get(column);
    return Optional.ofNullable(givenUnit)
        .or(() -> stated(header))
        .or(
            () ->
                table.rows().get(0).cells().stream()
                    .flatMap(cell -> stated(cell).stream())
                    .findFirst())
        .orElseGet(
            () -> {
              if (!ENERGY.matcher(header).find()) {
                throw new BadInput(
                    "the column "
                        + BadInput.quote(header)
                        + " has no unit; give --usage-unit kWh, Wh, kW or W");
              }
              notes.add(
                  BadInput.quote(header)
                      + " names no unit, and is read as kWh; otherwise give --usage-unit.");
              return Usage.Unit.KWH;
            });
  }

  private static Optional<Usage.Unit> stated(String text) {
    Matcher unit = UNIT.matcher(text);
    return unit.find()
        ? Optional.of(Usage.Unit.valueOf(unit.group(1).replace(" ", "").toUpperCase(Locale.ROOT)))
        : Optional.empty();
  }
}
