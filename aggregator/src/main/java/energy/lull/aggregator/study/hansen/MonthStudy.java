package energy.lull.aggregator.study.hansen;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.aggregator.market.Market;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.pricing.Auction;
import energy.lull.aggregator.pricing.Belief;
import energy.lull.aggregator.pricing.Bid;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.pricing.PriceSearch;
import energy.lull.aggregator.pricing.Pricing;
import energy.lull.aggregator.pricing.Trade;
import energy.lull.aggregator.study.report.Chart;
import energy.lull.aggregator.study.report.Findings;
import energy.lull.aggregator.study.report.Sheet;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A month of an aggregator that learns α from answers, beside one that is told. */
public final class MonthStudy {
  private static final int DAYS = 30;
  private static final int JUDGED_FROM = 20;

  /** Both get the same search, cut short so that sixty rounds take seconds. */
  private static final int KICKS = 10;

  private static final List<String> NOTES =
      List.of(
          "The paper's search knows every α, although α is private. This study has no counterpart there.",
          "The learner keeps two numbers for each appliance: the dearest offer that was taken and the cheapest that was vetoed, as shares of the usual cost. It prices as if α lay between them. The live aggregator learns in the same way.",
          "Each day has its own prices, usual starts and windows. Each α stays the same all month.");

  private record Day(double learner, double informed, double vetoed) {}

  private final Scenario scenario;
  private final Town town;
  private final Map<Integer, Belief> beliefs = new HashMap<>();

  private MonthStudy(Scenario scenario) {
    this.scenario = scenario;
    town = scenario.town();
  }

  public static Findings run(Scenario scenario, Market market, Consumer<String> progress) {
    List<MarketDay> month = month(market);
    MonthStudy study = new MonthStudy(scenario);
    List<Day> days = new ArrayList<>();
    for (MarketDay day : month) {
      progress.accept("Day " + (days.size() + 1) + " of " + DAYS);
      days.add(study.trade(days.size(), day));
    }
    Day judged = sum(days.subList(JUDGED_FROM, DAYS));
    ObjectNode json =
        Json.object()
            .put("homes", scenario.homes())
            .put("profit", judged.learner())
            .put("informedProfit", judged.informed())
            .put("share", share(judged));
    ArrayNode list = json.putArray("days");
    days.forEach(
        day ->
            list.addObject()
                .put("profit", day.learner())
                .put("informedProfit", day.informed())
                .put("vetoed", day.vetoed()));
    Series numbers = Series.of(DAYS, day -> day + 1);
    return new Findings(
        "Learning α from answers",
        scenario.homes()
            + " homes ("
            + scenario.name()
            + ") for 30 days from "
            + month.get(0).date()
            + ", with "
            + market.origin()
            + ". Money is in "
            + month.get(0).currency()
            + ".",
        List.of(
            new Sheet(
                "Profit",
                List.of("Days", "Learning", "Knowing every α", "Share", "Offers vetoed"),
                IntStream.of(0, 10, JUDGED_FROM)
                    .mapToObj(
                        from ->
                            row(
                                (from + 1) + " to " + (from + 10),
                                sum(days.subList(from, from + 10))))
                    .toList())),
        List.of(
            new Chart(
                "Day by day",
                "Day",
                "%",
                List.of(
                    new Chart.Trace(
                        "Offers vetoed",
                        Chart.Style.DASHED,
                        numbers,
                        Series.of(DAYS, day -> 100 * days.get(day).vetoed())),
                    new Chart.Trace(
                        "Share of the informed profit",
                        Chart.Style.LINE,
                        numbers,
                        Series.of(DAYS, day -> 100 * share(days.get(day))))))),
        NOTES,
        json);
  }

  private static List<MarketDay> month(Market market) {
    try {
      return IntStream.range(0, DAYS).mapToObj(market::day).toList();
    } catch (BadInput e) {
      throw new BadInput(e.getMessage() + " This study needs " + DAYS + " days.");
    }
  }

  private Day trade(int number, MarketDay day) {
    List<Load> loads = town.loads(number);
    Series retail = scenario.retail().expected(day);
    Households homes = new Households(day, retail, scenario.ownPlans());
    List<Bid> bids =
        price(
                IntStream.range(0, loads.size())
                    .mapToObj(
                        i -> loads.get(i).withAlpha(beliefs.getOrDefault(i, Belief.NONE).guess()))
                    .toList(),
                day)
            .bids();
    double profit = 0;
    int vetoes = 0;
    for (Bid bid : bids) {
      Load load = loads.get(bid.load());
      boolean accepted = homes.accept(load, bid);
      beliefs.put(
          bid.load(),
          beliefs
              .getOrDefault(bid.load(), Belief.NONE)
              .after(Belief.share(load.perKwh(retail, load.usual()), bid.pricePerKwh()), accepted));
      profit += accepted ? Trade.of(load, bid, day.actual()).profit() : 0;
      vetoes += accepted ? 0 : 1;
    }
    return new Day(
        profit,
        Outcome.of(price(loads, day), loads, scenario, day).actual().profit(),
        (double) vetoes / Math.max(1, bids.size()));
  }

  private Pricing price(List<Load> loads, MarketDay day) {
    return PriceSearch.run(
        new Auction(loads, day.forecast(), scenario.retail().expected(day), scenario.ownPlans()),
        scenario.seed(),
        KICKS);
  }

  private static Day sum(List<Day> days) {
    return new Day(
        days.stream().mapToDouble(Day::learner).sum(),
        days.stream().mapToDouble(Day::informed).sum(),
        days.stream().mapToDouble(Day::vetoed).average().orElseThrow());
  }

  private static double share(Day day) {
    return day.informed() == 0 ? 0 : day.learner() / day.informed();
  }

  private static List<String> row(String name, Day sum) {
    return List.of(
        name,
        Formats.amount(sum.learner()),
        Formats.amount(sum.informed()),
        DayStudy.percent(share(sum)),
        DayStudy.percent(sum.vetoed()));
  }
}
