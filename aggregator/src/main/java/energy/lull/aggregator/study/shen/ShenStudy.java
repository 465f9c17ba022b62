package energy.lull.aggregator.study.shen;

import energy.lull.aggregator.market.Market;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.study.report.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs the paper's five cases on one day's prices. */
public final class ShenStudy {
  private ShenStudy() {}

  public static Findings run(Market market, int generations, long seed, Consumer<String> progress) {
    MarketDay day = market.day(0);
    List<Outcome> outcomes = new ArrayList<>();
    for (Scenario scenario : Scenario.ALL) {
      progress.accept(
          "Searching front "
              + (outcomes.size() + 1)
              + " of "
              + Scenario.ALL.size()
              + " ("
              + scenario.name()
              + ")");
      outcomes.add(Outcome.of(scenario, day, generations, seed));
    }
    ShenReport report = new ShenReport(day, outcomes);
    return new Findings(
        "Shen et al. 2020: a portfolio of three contracts",
        "Curtailment, shifting and flexible charging on "
            + day.date()
            + ", with "
            + market.origin()
            + "; "
            + generations
            + " generations of NSGA-II, seed "
            + seed
            + ". Money is in "
            + day.currency()
            + ", the paper's in USD.",
        report.sheets(),
        report.charts(),
        report.notes(),
        ShenJson.of(day, seed, outcomes));
  }
}
