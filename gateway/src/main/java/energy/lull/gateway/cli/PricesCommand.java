package energy.lull.gateway.cli;

import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.Formats;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "prices",
    description = "Reads a price service's reply or a download, and shows what is in it.")
final class PricesCommand extends Subcommand {
  static final String NOT_PUBLISHED =
      "it holds no prices: the service had not published any for that time yet";
  private static final int CHART_COLUMNS = 64;

  @Parameters(paramLabel = "FILE", description = "JSON, XML, CSV or XLSX.")
  private Path file = Path.of("");

  @Option(names = "--csv", description = "Prints start,end,price in UTC and per kWh.")
  private boolean csv;

  @Mixin private final FileOptions options = new FileOptions();

  @Override
  public Integer call() {
    PriceSeries series = PriceFile.read(file, options.hints());
    if (csv) {
      StringBuilder table = new StringBuilder("start,end,price");
      series
          .points()
          .forEach(
              point ->
                  table
                      .append('\n')
                      .append(point.start())
                      .append(',')
                      .append(point.end())
                      .append(',')
                      .append(
                          BigDecimal.valueOf(point.perKwh()).stripTrailingZeros().toPlainString()));
      out().println(table);
    } else if (!series.points().isEmpty()) {
      summarise(series);
    }
    PrintWriter remarks = csv ? err() : out();
    if (series.points().isEmpty()) {
      remarks.println(series.origin() + "; " + NOT_PUBLISHED + ".");
    }
    series.notes().forEach(note -> remarks.println("Note: " + note));
    return 0;
  }

  private void summarise(PriceSeries series) {
    List<PricePoint> points = series.points();
    String minutes =
        points.stream()
            .map(point -> Duration.between(point.start(), point.end()).toMinutes())
            .distinct()
            .sorted()
            .map(String::valueOf)
            .collect(Collectors.joining(" or "));
    DoubleSummaryStatistics range =
        points.stream().mapToDouble(PricePoint::perKwh).summaryStatistics();
    String unit =
        series.currency() == null
            ? "per kWh; the file names no currency"
            : series.currency() + "/kWh";
    out().println(file.getFileName() + ": " + series.origin().replaceAll("\\p{Cc}", " "));
    out()
        .println(
            points.size()
                + (points.size() == 1 ? " price" : " prices")
                + " of "
                + minutes
                + " min, from "
                + series.start()
                + " to "
                + series.end());
    out()
        .println(
            "lowest "
                + Formats.decimal(range.getMin(), 5)
                + ", mean "
                + Formats.decimal(series.mean(), 5)
                + ", highest "
                + Formats.decimal(range.getMax(), 5)
                + " "
                + unit);
    Duration span = Duration.between(series.start(), series.end());
    Duration missing =
        points.stream()
            .map(point -> Duration.between(point.start(), point.end()))
            .reduce(span, Duration::minus);
    if (missing.compareTo(Duration.ZERO) > 0) {
      out().println(Formats.duration(missing) + " in between have no price");
    }
    int columns =
        points.size() > CHART_COLUMNS
            ? Math.min(CHART_COLUMNS, points.size() / 2)
            : points.size() * Math.max(1, 48 / points.size());
    Duration step = span.dividedBy(columns);
    double[] means =
        IntStream.range(0, columns)
            .mapToObj(column -> series.start().plus(step.multipliedBy(column)))
            .mapToDouble(
                from ->
                    series.within(from, from.plus(step)).stream()
                        .mapToDouble(PricePoint::perKwh)
                        .average()
                        .orElse(Double.NaN))
            .toArray();
    out().println();
    BarChart.rows(means, price -> Formats.decimal(price, 4)).forEach(out()::println);
    out().println(BarChart.row("", "each column is the mean of " + Formats.duration(step)));
  }
}
