package energy.lull.gateway.input;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rows that begin with a time, under a header, with whatever separator, titles and empty rows a
 * spreadsheet left.
 *
 * @param title the text above the header
 * @param header as wide as the first row, and blank where the file has none
 */
public record Table(String title, List<String> header, List<Row> rows) {
  static final int ROWS_SEARCHED = 60;

  private static final int ROWS_SAMPLED = 50;
  private static final int MAX_LISTED = 25;
  static final int MAX_COLUMNS = 200;
  private static final int KEPT_OF_A_CELL = 1000;
  private static final int LONGEST_CELL = 100_000;
  private static final CsvFactory CSV =
      CsvFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(LONGEST_CELL).build())
          .build();
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?([^\\s]{0,3}|\\S{1,5}/[km]wh|[ymdh:./ -]+|text|date|time|units?)[)\\]]?");
  private static final Pattern SPAN = Pattern.compile(" [-–] ");

  /**
   * One line's cells. They are kept as one text, since a text for each would take many times the
   * file's size.
   */
  public static final class Row {
    private static final String BETWEEN = "\0";

    private final int line;
    private final String joined;

    /** Only a note can be longer than a cell is kept, and nothing is read from its end. */
    Row(int line, List<String> cells) {
      this.line = line;
      joined =
          cells.stream()
              .map(cell -> cell.substring(0, Math.min(cell.length(), KEPT_OF_A_CELL)))
              .collect(Collectors.joining(BETWEEN));
    }

    public int line() {
      return line;
    }

    public List<String> cells() {
      return joined.isEmpty() ? List.of() : Arrays.asList(joined.split(BETWEEN, -1));
    }

    public String cell(int column) {
      int start = 0;
      for (int passed = 0; passed < column; passed++) {
        start = joined.indexOf(BETWEEN, start) + 1;
        if (start == 0) {
          return "";
        }
      }
      int end = joined.indexOf(BETWEEN, start);
      return joined.substring(start, end < 0 ? joined.length() : end);
    }

    int length() {
      return joined.length();
    }

    boolean isEmpty() {
      return joined.replace(BETWEEN, "").isEmpty();
    }
  }

  static Optional<Table> parse(String text, int mostRows) {
    for (char separator : ";\t|,".toCharArray()) {
      if (firstData(split(text, separator, ROWS_SEARCHED, true)).isPresent()) {
        List<Row> all = split(text, separator, mostRows + 1, false);
        if (all.size() > mostRows) {
          throw tooManyRows(mostRows);
        }
        return of(List.of(all));
      }
    }
    return Optional.empty();
  }

  /** The first sheet that holds a table, continued by those with the same header. */
  static Optional<Table> of(List<List<Row>> sheets) {
    List<Table> tables =
        sheets.stream()
            .flatMap(
                rows ->
                    firstData(rows).stream().mapToObj(first -> of(rows, withRowsLike(rows, first))))
            .toList();
    return tables.stream()
        .findFirst()
        .map(
            first ->
                new Table(
                    first.title,
                    first.header,
                    tables.stream()
                        .filter(table -> table.header.equals(first.header))
                        .flatMap(table -> table.rows.stream())
                        .toList()));
  }

  static BadInput tooManyRows(int mostRows) {
    return new BadInput("it has more than the limit of " + mostRows + " rows");
  }

  /** The columns in which one of the first rows passes a test. */
  public List<Integer> columnsWith(Predicate<String> test) {
    return IntStream.range(0, header.size())
        .filter(
            column ->
                rows.stream().limit(ROWS_SAMPLED).anyMatch(row -> test.test(row.cell(column))))
        .boxed()
        .toList();
  }

  public List<Integer> columnsNamed(Predicate<String> test) {
    return IntStream.range(0, header.size())
        .filter(column -> test.test(header.get(column)))
        .boxed()
        .toList();
  }

  /** Those of some columns whose header passes a test, or all of them if none does. */
  public List<Integer> narrow(List<Integer> columns, Predicate<String> test) {
    List<Integer> passing =
        columns.stream().filter(column -> test.test(header.get(column))).toList();
    return passing.isEmpty() ? columns : passing;
  }

  /** Those of some columns whose header is this text or, failing that, holds it. */
  public List<Integer> named(List<Integer> columns, String part) {
    String wanted = Spelling.plain(part);
    return narrow(
        columns.stream()
            .filter(column -> Spelling.plain(header.get(column)).contains(wanted))
            .toList(),
        name -> Spelling.plain(name).equals(wanted));
  }

  public String headers(List<Integer> columns) {
    return columns.stream()
        .limit(MAX_LISTED)
        .map(column -> BadInput.quote(header.get(column)))
        .collect(Collectors.joining(", "));
  }

  /** The stamp in a cell, or the first of the two in a cell such as "start - end". */
  public static Optional<Stamp> stamp(String cell) {
    return Stamp.parse(
        cell.contains(" - ") || cell.contains(" – ") ? SPAN.split(cell, 2)[0] : cell);
  }

  /**
   * Rows above the first good one that have a time where it has one are data with a bad price, not
   * a header.
   */
  private static int withRowsLike(List<Row> rows, int firstGood) {
    Row good = rows.get(firstGood);
    int[] times =
        IntStream.range(0, good.cells().size())
            .filter(column -> stamp(good.cell(column)).isPresent())
            .toArray();
    int first = firstGood;
    while (first > 0 && stamp(rows.get(first - 1).cell(times[0])).isPresent()) {
      first--;
    }
    return first;
  }

  private static Table of(List<Row> all, int first) {

    boolean unitsBelow = first >= 2 && isUnits(all.get(first - 1), all.get(first - 2));
    Row header =
        first == 0
            ? new Row(0, List.of())
            : unitsBelow ? joined(all.get(first - 2), all.get(first - 1)) : all.get(first - 1);
    String title =
        all.subList(0, Math.max(0, first - (unitsBelow ? 2 : 1))).stream()
            .flatMap(row -> row.cells().stream())
            .collect(Collectors.joining(" "));
    int width = Math.max(header.cells().size(), all.get(first).cells().size());
    List<Row> rows =
        all.subList(first, all.size()).stream()
            .filter(row -> !row.joined.equals(header.joined))
            .toList();
    if (first > 0) {
      int named = header.cells().size();
      // An unquoted decimal comma would otherwise cut a price short without a word.
      rows.stream()
          .filter(row -> row.cells().stream().skip(named).anyMatch(cell -> cell.matches("\\d+")))
          .findFirst()
          .ifPresent(
              row -> {
                throw new BadInput(
                    "line "
                        + row.line()
                        + " has more cells than the header; with decimal commas, separate the cells with semicolons");
              });
    }
    return new Table(title, IntStream.range(0, width).mapToObj(header::cell).toList(), rows);
  }

  /** Whether a row only gives the units of the one above it. */
  private static boolean isUnits(Row row, Row above) {
    return above.cells().stream().filter(cell -> !cell.isEmpty()).count()
            >= Math.max(2, row.cells().size() - 1)
        && row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches());
  }

  /** Only a unit of energy, power or time zone is worth adding to a header. */
  private static Row joined(Row header, Row units) {
    return new Row(
        header.line(),
        IntStream.range(0, header.cells().size())
            .mapToObj(
                i ->
                    header.cell(i)
                        + (units.cell(i).matches("(?i).*(\\bk?w\\b|wh|utc).*")
                            ? " " + units.cell(i)
                            : ""))
            .toList());
  }

  private static OptionalInt firstData(List<Row> rows) {
    return IntStream.range(0, Math.min(rows.size(), ROWS_SEARCHED))
        .filter(i -> isData(rows.get(i)))
        .findFirst();
  }

  private static boolean isData(Row row) {
    return row.cells().stream().anyMatch(cell -> stamp(cell).isPresent())
        && row.cells().stream()
            .anyMatch(cell -> stamp(cell).isEmpty() && Decimals.looksLikeOne(cell));
  }

  /** The first rows that are not empty. On a trial, a broken quote just ends them. */
  private static List<Row> split(String text, char separator, int most, boolean trial) {
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CsvParser parser = CSV.createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      List<String> cells = new ArrayList<>();
      for (JsonToken token = parser.nextToken();
          token != null && rows.size() < most;
          token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING && cells.size() < MAX_COLUMNS) {
          line = cells.isEmpty() ? parser.currentTokenLocation().getLineNr() : line;
          cells.add(parser.getText().strip());
        } else if (token == JsonToken.END_ARRAY) {
          if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
            rows.add(new Row(line, cells));
          }
          cells.clear();
        }
      }
    } catch (StreamConstraintsException e) {
      if (!trial) {
        throw new BadInput(
            "a cell near line "
                + line
                + " is over the limit of "
                + LONGEST_CELL
                + " characters; look for a quotation mark that is not closed");
      }
    } catch (IOException e) {
      if (!trial) {
        throw new BadInput(
            "a quotation mark near line " + line + " is not closed, or has text after it");
      }
    }
    return rows;
  }
}
