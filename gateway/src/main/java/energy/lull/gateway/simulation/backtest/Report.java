package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.text.Formats;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A back-test as one HTML file that needs nothing else. It is public for its template's sake. */
public record Report(Backtest test) {
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

  /** A line of a chart: what each way of running the home paid, in the order of the bills. */
  public record Line(String label, String aside, List<Double> paid) {
    public double saving(int way) {
      return paid.get(0) - paid.get(way);
    }
  }

  /** Lines whose bars share one scale, in percent of the width. */
  public record Chart(List<Line> lines, double least, double most) {
    static Chart of(List<Line> lines) {
      DoubleSummaryStatistics range =
          lines.stream()
              .flatMapToDouble(
                  line -> IntStream.range(0, line.paid().size()).mapToDouble(line::saving))
              .summaryStatistics();
      return new Chart(lines, range.getMin(), Math.max(range.getMax(), range.getMin() + 0.01));
    }

    public String x(double saving) {
      return width(Math.min(0, saving) - least);
    }

    public String width(double saving) {
      return Formats.decimal(100 * Math.abs(saving) / (most - least), 2) + "%";
    }
  }

  public static String title(String bill) {
    return switch (bill) {
      case "usual" -> "Usual";
      case "timer" -> "Timers";
      case "lull" -> "Lull";
      default -> "Foresight";
    };
  }

  public static String meaning(String bill) {
    return switch (bill) {
      case "usual" -> "Nothing is steered";
      case "timer" -> "The best fixed daily times, chosen with hindsight";
      case "lull" -> "It sees each price once that is published";
      default -> "Lull, knowing prices, load and sun a week ahead";
    };
  }

  public String html() {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(ContentType.Html).render("backtest/report.jte", this, html);
    return html.toString();
  }

  public Chart byMonth() {
    return Chart.of(
        test.usual().byMonth().keySet().stream()
            .map(
                month ->
                    line(MONTH.format(month), "", bill -> bill.byMonth().getOrDefault(month, 0.0)))
            .toList());
  }

  public Chart byAppliance() {
    Stream<Line> appliances =
        test.usual().byAppliance().keySet().stream()
            .map(
                name ->
                    line(
                        name,
                        test.timers().of(name).isEmpty() ? "" : "timer " + test.timers().of(name),
                        bill -> bill.byAppliance().getOrDefault(name, 0.0)));
    return Chart.of(
        Stream.concat(
                appliances,
                Stream.of(line("Everything else", "base load, sun, fixed charges", Bill::rest)))
            .toList());
  }

  private Line line(String label, String aside, Function<Bill, Double> paid) {
    return new Line(label, aside, test.bills().values().stream().map(paid).toList());
  }
}
