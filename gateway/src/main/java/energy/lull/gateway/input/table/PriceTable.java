package energy.lull.gateway.input.table;

import energy.lull.gateway.input.DataFile;
import energy.lull.gateway.input.Decimals;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.Table;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads prices from a table, which may hold several areas in its rows or in its columns. */
public final class PriceTable {
  private static final int MAX_ROWS = 200_000;
  private static final Pattern PRICE =
      Pattern.compile("(?i)price|preis|prijs|prix|pris|hinta|precio|prezzo|cena|rate|value|cost");
  private static final Pattern AREA =
      Pattern.compile(
          "(price|bidding|delivery|market)?(area|zone|region)(name|code)?|(pnode|settlementpoint)?name|settlementpoint|node|location");

  private final Table table;
  private final Hints hints;
  private final Dialect dialect;
  private final TimeColumns times;
  private final List<String> notes = new ArrayList<>();
  private String area = "";

  private PriceTable(Table table, Hints hints) {
    this.table = table;
    this.hints = hints;
    dialect = Dialect.of(table);
    times = TimeColumns.of(table);
  }

  public static PriceSeries read(DataFile file, Hints hints) {
    return new PriceTable(
            file.table(
                MAX_ROWS,
                "a price",
                "'2026-01-14 19:00,0.21' under a header such as 'start,price (EUR/kWh)'"),
            hints)
        .series();
  }

  private PriceSeries series() {
    List<Table.Row> rows = firstAuction(rowsOfTheArea());
    int column = priceColumn();
    PriceUnit unit = unit(column);
    TimeAxis axis = new TimeAxis(table, rows, times, dialect, hints, "--");
    List<PricePoint> points =
        axis.read(column, (number, cell) -> PriceUnit.of(cell).orElse(unit).perKwh(number)).stream()
            .map(Interval::asPrice)
            .toList();
    if (points.isEmpty()) {
      throw new BadInput(
          "its column " + BadInput.quote(table.header().get(column)) + " holds no prices");
    }
    notes.addAll(axis.notes());
    return new PriceSeries(
        dialect.name() + (area.isEmpty() ? "" : ", " + area),
        points,
        unit.currency(),
        dialect.publication(),
        notes);
  }

  private List<Table.Row> rowsOfTheArea() {
    for (int column : table.columnsNamed(name -> AREA.matcher(Spelling.plain(name)).matches())) {
      Set<String> areas =
          table.rows().stream()
              .filter(row -> Table.stamp(row.cell(times.date())).isPresent())
              .map(row -> row.cell(column))
              .filter(cell -> !cell.isEmpty())
              .collect(Collectors.toCollection(LinkedHashSet::new));
      if (!areas.isEmpty()) {
        area = hints.areaAmong(areas);
        return table.rows().stream()
            .filter(
                row ->
                    row.cell(column).equals(area)
                        || (areas.size() == 1 && row.cell(column).isEmpty()))
            .toList();
      }
    }
    return table.rows();
  }

  /** ENTSO-E lists a second auction for some areas. Its first is the one that tariffs follow. */
  private List<Table.Row> firstAuction(List<Table.Row> rows) {
    List<Table.Row> first =
        rows.stream()
            .filter(
                row ->
                    row.cells().stream()
                        .noneMatch(
                            cell ->
                                cell.regionMatches(true, 0, "sequence", 0, 8)
                                    && cell.endsWith("2")))
            .toList();
    return first.isEmpty() ? rows : first;
  }

  private int priceColumn() {
    List<Integer> numbers =
        table.columnsWith(Decimals::looksLikeOne).stream()
            .filter(column -> !times.all().contains(column))
            .toList();
    List<Integer> prices = hints.column() != null ? table.named(numbers, hints.column()) : numbers;
    if (hints.area() != null && area.isEmpty() && prices.size() > 1) {
      area = hints.areaAmong(prices.stream().map(this::label).distinct().toList());
      prices = prices.stream().filter(column -> label(column).equals(area)).toList();
    }
    Currency currency = hints.unit() == null ? null : hints.unit().currency();
    prices =
        table.narrow(
            prices,
            name ->
                currency != null
                    && name.toUpperCase(Locale.ROOT).contains(currency.getCurrencyCode()));
    int choice = prices.size();
    prices =
        table.narrow(
            table.narrow(
                table.narrow(prices, dialect::isUsualPrice),
                name -> PriceUnit.of(name).isPresent()),
            name -> PRICE.matcher(name).find());
    if (prices.size() != 1) {
      throw new BadInput(
          "it is not clear which column holds the price; give --area, or give --column with a part of one of these headers: "
              + table.headers(prices.isEmpty() ? numbers : prices));
    }
    if (choice > 1 && dialect.name().startsWith("SMARD")) {
      area = label(prices.get(0));
      notes.add("It holds several areas; give --area for another than " + area + ".");
    }
    return prices.get(0);
  }

  /** A column's header without its unit. */
  private String label(int column) {
    return table.header().get(column).replaceFirst("(?i) ?(\\[.*|\\(?\\S{1,4} ?/ ?[km]wh.*)", "");
  }

  private PriceUnit unit(int column) {
    String header = table.header().get(column);
    PriceUnit usual = dialect.unit();
    if (usual != null && Spelling.plain(header).endsWith("dkk")) {
      usual = PriceUnit.parse("DKK/MWh");
    }
    Optional<PriceUnit> stated =
        PriceUnit.of(header)
            .or(
                () ->
                    table.rows().get(0).cells().stream()
                        .flatMap(cell -> PriceUnit.of(cell).stream())
                        .findFirst())
            .or(() -> PriceUnit.of(table.title()));
    if (usual != null
        && stated.filter(unit -> unit.currency() == null && unit.places() == 3).isPresent()) {
      // "$/MWh" alone does not say which dollar is meant.
      stated = Optional.of(new PriceUnit(3, usual.currency()));
    }
    return Stream.of(hints.unit(), stated.orElse(null), usual)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "the prices have no unit; put it in the header, as in 'price (EUR/MWh)', or give --unit"));
  }
}
