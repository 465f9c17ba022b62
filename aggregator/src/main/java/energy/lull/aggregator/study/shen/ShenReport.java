package energy.lull.aggregator.study.shen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.study.report.Chart;
import energy.lull.aggregator.study.report.Sheet;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.Formats;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The study's result for people. The first outcome is the base case. */
record ShenReport(MarketDay day, List<Outcome> outcomes) {
  List<Sheet> sheets() {
    return List.of(
        new Sheet(
            "The fair point of each case",
            List.of("Case", "Profit", "Settled", "Paper", "Welfare", "Settled", "Paper"),
            outcomes.stream().map(ShenReport::fairRow).toList()),
        new Sheet(
            "Change from the base case",
            List.of("Case", "Profit", "Paper", "Welfare", "Paper"),
            outcomes.stream().skip(1).map(this::changeRow).toList()),
        new Sheet(
            "The base case's fair portfolio (prices and rewards per MWh)",
            List.of(
                "Hour",
                "Forecast",
                "Bid MW",
                "Curtailed MW",
                "Reward",
                "Shifted MW",
                "Reward",
                "Charging MW"),
            base().front().fair().trades().stream().map(this::tradeRow).toList()));
  }

  List<Chart> charts() {
    return List.of(
        new Chart(
            "The base case's Pareto front",
            "Profit, thousand " + day.currency(),
            "Welfare, thousand " + day.currency(),
            List.of(
                dots("Front", base().front().gains()),
                dots("Fair point", List.of(base().expected())),
                dots("As settled", List.of(base().settled())),
                dots("The paper's fair point", List.of(base().scenario().paper())))),
        new Chart(
            "What the fair portfolio contracts",
            "Hour",
            "MW",
            List.of(
                hourly("Bid", Trade::bidMw),
                hourly("Curtailment", trade -> trade.curtailment().promisedMw()),
                hourly("Shifting", trade -> trade.shifting().promisedMw()),
                hourly("Flexible charging", trade -> trade.terms().chargingMw()))),
        new Chart(
            "Market prices",
            "Hour",
            day.currency() + "/MWh",
            List.of(
                Chart.Trace.overDay(
                    "Forecast", Chart.Style.DASHED, Call.hourlyPerMwh(day.forecast())),
                Chart.Trace.overDay("Actual", Chart.Style.LINE, Call.hourlyPerMwh(day.actual())))));
  }

  List<String> notes() {
    return List.of(
        "Customers promise by the gateway's response curve, and are paid, fined and bothered by its welfare rule. The fair point maximises the smaller of the two normalised gains.",
        "The paper's prices, response curves and delivery shares are only pictures, so Lull chose its own. Compare the changes between the cases, not the amounts.",
        "Profit and welfare differ from the base case in the paper's direction in "
            + agreeing()
            + " of "
            + 2 * (outcomes.size() - 1)
            + " comparisons. Changes of a few percent are within the noise of the search; try another seed.",
        "For case 3 the paper's text speaks of more profit and less welfare, while its figures, shown here, say the opposite.",
        "The paper fixes each bid. Here its bids are upper limits in the seven dearest hours, so that a cheap day needs no bid at a loss. An hour whose forecast is not above zero is not called.",
        "Decisions rest on the forecast and a mean delivery; the settled figures use the actual prices and a drawn delivery. As in the paper, the energy that shifted loads take later costs nothing.",
        "Fairness is relative to the ends of the front, so on a cheap day the fair point can be a loss for the aggregator.");
  }

  private long agreeing() {
    return Stream.<ToDoubleFunction<Gains>>of(Gains::profit, Gains::welfare)
        .flatMap(
            side ->
                outcomes.stream()
                    .skip(1)
                    .filter(each -> ourChange(each, side) * paperChange(each, side) > 0))
        .count();
  }

  private double ourChange(Outcome outcome, ToDoubleFunction<Gains> side) {
    return percentChange(
        side.applyAsDouble(base().expected()), side.applyAsDouble(outcome.expected()));
  }

  private double paperChange(Outcome outcome, ToDoubleFunction<Gains> side) {
    return percentChange(
        side.applyAsDouble(base().scenario().paper()),
        side.applyAsDouble(outcome.scenario().paper()));
  }

  private static double percentChange(double from, double to) {
    return from == 0 ? 0 : 100 * (to - from) / Math.abs(from);
  }

  private Outcome base() {
    return outcomes.get(0);
  }

  private static List<String> fairRow(Outcome outcome) {
    Gains paper = outcome.scenario().paper();
    return row(
        outcome.scenario().name(),
        value -> Formats.decimal(value, 0),
        outcome.expected().profit(),
        outcome.settled().profit(),
        paper.profit(),
        outcome.expected().welfare(),
        outcome.settled().welfare(),
        paper.welfare());
  }

  private List<String> changeRow(Outcome outcome) {
    return row(
        outcome.scenario().name(),
        value -> Formats.decimal(value, 1) + "%",
        ourChange(outcome, Gains::profit),
        paperChange(outcome, Gains::profit),
        ourChange(outcome, Gains::welfare),
        paperChange(outcome, Gains::welfare));
  }

  private List<String> tradeRow(Trade trade) {
    return row(
        day.formats().time(day.startOf(4 * trade.call().hour())),
        value -> Formats.decimal(value, 1),
        trade.call().forecastPerMwh(),
        trade.bidMw(),
        trade.curtailment().promisedMw(),
        trade.terms().curtailmentPerMwh(),
        trade.shifting().promisedMw(),
        trade.terms().shiftingPerMwh(),
        trade.terms().chargingMw());
  }

  private static List<String> row(String name, DoubleFunction<String> format, double... values) {
    return Stream.concat(Stream.of(name), DoubleStream.of(values).mapToObj(format)).toList();
  }

  private static Chart.Trace dots(String name, List<Gains> points) {
    return new Chart.Trace(
        name,
        Chart.Style.DOTS,
        Series.of(points.size(), i -> points.get(i).profit() / 1000),
        Series.of(points.size(), i -> points.get(i).welfare() / 1000));
  }

  private Chart.Trace hourly(String name, ToDoubleFunction<Trade> mw) {
    double[] values = new double[24];
    for (Trade trade : base().front().fair().trades()) {
      values[trade.call().hour()] = mw.applyAsDouble(trade);
    }
    return Chart.Trace.overDay(name, Chart.Style.LINE, Series.of(values));
  }
}
