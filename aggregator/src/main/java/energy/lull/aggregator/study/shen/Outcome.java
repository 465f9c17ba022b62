package energy.lull.aggregator.study.shen;

import energy.lull.aggregator.market.MarketDay;
import java.util.SplittableRandom;

/** A case's front, and how its fair point turned out. */
record Outcome(Scenario scenario, Front front, Gains settled) {
  static Outcome of(Scenario scenario, MarketDay day, int generations, long seed) {
    Customers customers = Customers.withSlope(scenario.slope());
    Front front =
        new FrontSearch(Call.inDearestHours(day, scenario.bidsMw()), customers)
            .run(generations, seed);
    return new Outcome(
        scenario, front, front.fair().settled(customers, new SplittableRandom(seed)));
  }

  Gains expected() {
    return front.fair().expected();
  }
}
