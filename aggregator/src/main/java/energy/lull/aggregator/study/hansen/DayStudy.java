package energy.lull.aggregator.study.hansen;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.aggregator.market.Market;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.study.report.Chart;
import energy.lull.aggregator.study.report.Findings;
import energy.lull.aggregator.study.report.Sheet;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The paper's study of one day. */
public final class DayStudy {
  private static final List<String> NOTES =
      List.of(
          "The paper's prices and base load are not published, so compare trends and not amounts. The base load here is a summer day's, scaled so that 18.7% of all energy can be moved.",
          "Each load's best start is exact for given prices, so only the 96 incentive prices are searched. Both searches keep them under the higher of the tariff and the spot price.",
          "The search seeks profit only. Among starts that earn the same a load gets the least crowded, but moved loads can still make a new peak, and the peak cut counts it.",
          "The bound gives each load a price of its own within those limits. No shared prices can earn more, and most earn less.",
          "Every offer is put to the gateway's own rules, and only those that they accept are counted.",
          "Runs stay within the day, where the paper lets them reach two hours beyond. Real-time tariffs have no markup, and α ends at 1.");

  private DayStudy() {}

  /** The charts show the first of the cases. */
  public static Findings run(
      List<Scenario> cases, Market market, boolean baseline, Consumer<String> progress) {
    MarketDay day = market.day(0);
    List<Trial> trials =
        cases.stream().map(each -> Trial.run(each, day, baseline, progress)).toList();
    Trial first = trials.get(0);
    ObjectNode json =
        json(first)
            .put("currency", day.currency().getCurrencyCode())
            .put("day", day.date().toString());
    if (trials.size() > 1) {
      json.putArray("cases").addAll(trials.stream().map(DayStudy::json).toList());
    }
    return new Findings(
        "Incentive pricing (Hansen et al. 2016)",
        first.scenario().homes()
            + " homes on "
            + day.date()
            + " in "
            + day.zone()
            + ", with "
            + market.origin()
            + ". Money is in "
            + day.currency()
            + ". The paper's figures are for 5,555 homes and other prices, in USD.",
        trials.size() == 1 ? List.of(sheet(first)) : List.of(overview(trials)),
        charts(first, day),
        NOTES,
        json);
  }

  private static Sheet sheet(Trial trial) {
    Outcome ours = trial.lull().outcome();
    Published paper = Published.of(trial.scenario());
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("Loads", Integer.toString(trial.loads()), "56588"),
                List.of(
                    "Profit, P = N + S − B",
                    Formats.amount(ours.expected().profit()),
                    Formats.amount(paper.profit())),
                List.of("N, load sold as gone", Formats.amount(ours.expected().relief()), ""),
                List.of("S, paid by the homes", Formats.amount(ours.expected().sales()), ""),
                List.of(
                    "B, bought for the new times", Formats.amount(ours.expected().purchases()), ""),
                List.of("Upper bound on the profit", Formats.amount(trial.bound()), ""),
                List.of("Profit at the actual prices", Formats.amount(ours.actual().profit()), ""),
                List.of(
                    "The homes' savings",
                    Formats.amount(ours.savings()),
                    Formats.amount(paper.savings())),
                List.of("Loads moved", percent(moved(trial)), percent(paper.movedPercent() / 100)),
                List.of("Peak cut", percent(trial.peakCut(trial.lull())), "12.5%"),
                List.of("Time", Formats.decimal(trial.lull().seconds(), 1) + " s", "188 min")));
    Trial.Timed genitor = trial.genitor();
    if (genitor != null) {
      rows.add(
          List.of(
              "Genitor's profit",
              Formats.amount(genitor.outcome().expected().profit()),
              Formats.amount(paper.profit())));
      rows.add(List.of("Genitor's peak cut", percent(trial.peakCut(genitor)), "12.5%"));
      rows.add(List.of("Genitor's time", Formats.decimal(genitor.seconds(), 1) + " s", "188 min"));
    }
    return new Sheet(
        "Tariff and α: " + trial.scenario().name(), List.of("", "Lull", "Paper"), rows);
  }

  private static Sheet overview(List<Trial> trials) {
    return new Sheet(
        "Each tariff and α",
        List.of(
            "",
            "Profit",
            "Bound",
            "Genitor",
            "Paper's profit",
            "Savings",
            "Paper's savings",
            "Peak cut"),
        trials.stream()
            .map(
                trial ->
                    List.of(
                        trial.scenario().name(),
                        Formats.amount(trial.lull().outcome().expected().profit()),
                        Formats.amount(trial.bound()),
                        Optional.ofNullable(trial.genitor())
                            .map(run -> Formats.amount(run.outcome().expected().profit()))
                            .orElse("not run"),
                        Formats.amount(Published.of(trial.scenario()).profit()),
                        Formats.amount(trial.lull().outcome().savings()),
                        Formats.amount(Published.of(trial.scenario()).savings()),
                        percent(trial.peakCut(trial.lull()))))
            .toList());
  }

  private static List<Chart> charts(Trial trial, MarketDay day) {
    String name = ": " + trial.scenario().name();
    return List.of(
        new Chart(
            "Demand" + name,
            "Hour",
            "MW",
            List.of(
                trace("All, before", Chart.Style.LINE, trial.beforeKw(), 1e-3),
                    trace(
                        "All, after",
                        Chart.Style.LINE,
                        trial.lull().outcome().after(trial.beforeKw()),
                        1e-3),
                trace("Flexible, before", Chart.Style.DASHED, trial.flexibleKw(), 1e-3),
                    trace(
                        "Flexible, after",
                        Chart.Style.DASHED,
                        trial.lull().outcome().after(trial.flexibleKw()),
                        1e-3))),
        new Chart(
            "Prices" + name,
            "Hour",
            day.formats().smallUnit() + "/kWh",
            List.of(
                trace("Tariff", Chart.Style.LINE, trial.scenario().retail().expected(day), 100),
                    trace("Incentive", Chart.Style.LINE, trial.lull().outcome().prices(), 100),
                trace("Spot, forecast", Chart.Style.DASHED, day.forecast(), 100),
                    trace("Spot, actual", Chart.Style.DASHED, day.actual(), 100))));
  }

  private static Chart.Trace trace(String name, Chart.Style style, Series values, double factor) {
    return Chart.Trace.overDay(
        name, style, Series.of(values.size(), slot -> factor * values.get(slot)));
  }

  private static ObjectNode json(Trial trial) {
    Outcome ours = trial.lull().outcome();
    ObjectNode json =
        Json.object()
            .put("homes", trial.scenario().homes())
            .put("tariff", trial.scenario().retail().name().toLowerCase(Locale.ROOT))
            .put("alpha", trial.scenario().alphas().name().toLowerCase(Locale.ROOT))
            .put("loads", trial.loads())
            .put("offers", ours.offers())
            .put("accepted", ours.accepted())
            .put("profit", ours.expected().profit())
            .put("bound", trial.bound())
            .put("relief", ours.expected().relief())
            .put("sales", ours.expected().sales())
            .put("purchases", ours.expected().purchases())
            .put("actualProfit", ours.actual().profit())
            .put("savings", ours.savings())
            .put("actualSavings", ours.actualSavings())
            .put("peakCut", trial.peakCut(trial.lull()))
            .put("seconds", trial.lull().seconds());
    Optional.ofNullable(trial.genitor())
        .ifPresent(
            run ->
                json.put("genitorProfit", run.outcome().expected().profit())
                    .put("genitorPeakCut", trial.peakCut(run))
                    .put("genitorSeconds", run.seconds()));
    ArrayNode prices = json.putArray("incentivePrices");
    ours.prices().stream().forEach(prices::add);
    return json;
  }

  private static double moved(Trial trial) {
    return (double) trial.lull().outcome().accepted() / trial.loads();
  }

  static String percent(double share) {
    return Formats.decimal(100 * share, 1) + "%";
  }
}
