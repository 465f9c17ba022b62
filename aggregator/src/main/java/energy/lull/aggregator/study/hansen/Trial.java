package energy.lull.aggregator.study.hansen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.pricing.Auction;
import energy.lull.aggregator.pricing.Genitor;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.pricing.PriceSearch;
import energy.lull.aggregator.pricing.Pricing;
import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One case, searched by Lull and perhaps by Genitor, and answered by the homes. */
record Trial(
    Scenario scenario,
    int loads,
    Series flexibleKw,
    double bound,
    Timed lull,
    @Nullable Timed genitor) {
  /** The paper's share of all energy that can be moved. */
  private static final double FLEXIBLE_SHARE = 0.187;

  /** The time includes the homes' answers. */
  record Timed(Outcome outcome, double seconds) {}

  static Trial run(Scenario scenario, MarketDay day, boolean baseline, Consumer<String> progress) {
    long began = System.nanoTime();
    List<Load> loads = scenario.town().loads(0);
    progress.accept("Pricing " + loads.size() + " loads: " + scenario.name());
    Auction auction =
        new Auction(loads, day.forecast(), scenario.retail().expected(day), scenario.ownPlans());
    Pricing found = PriceSearch.run(auction, scenario.seed(), PriceSearch.THOROUGH);
    progress.accept("Asking the homes about " + found.bids().size() + " offers");
    Timed lull = new Timed(Outcome.of(found, loads, scenario, day), secondsSince(began));
    Timed genitor = null;
    if (baseline) {
      began = System.nanoTime();
      Pricing evolved =
          Genitor.run(
              auction,
              scenario.seed(),
              iteration ->
                  progress.accept(
                      "Genitor: "
                          + iteration
                          + " of at most "
                          + Genitor.MAX_ITERATIONS
                          + " iterations"));
      genitor = new Timed(Outcome.of(evolved, loads, scenario, day), secondsSince(began));
    }
    return new Trial(
        scenario, loads.size(), Outcome.usualKw(loads), auction.bound(), lull, genitor);
  }

  /** The paper's base load is not published. This one is a summer day's, with its peak at 17:00. */
  Series beforeKw() {
    Series shape =
        Series.of(
            MarketDay.SLOTS,
            slot -> 1 + 1.3 * Math.exp(-Math.pow((slot * MarketDay.SLOT_HOURS - 17) / 4, 2) / 2));
    double scale = flexibleKw.stream().sum() * (1 / FLEXIBLE_SHARE - 1) / shape.stream().sum();
    return Series.of(MarketDay.SLOTS, slot -> scale * shape.get(slot) + flexibleKw.get(slot));
  }

  /** Counts any new peak that the moved loads make. */
  double peakCut(Timed search) {
    return 1
        - search.outcome().after(beforeKw()).stream().max().orElseThrow()
            / beforeKw().stream().max().orElseThrow();
  }

  private static double secondsSince(long nanos) {
    return Math.rint((System.nanoTime() - nanos) / 1e7) / 100;
  }
}
