package energy.lull.aggregator.study.hansen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.pricing.Bid;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.pricing.Pricing;
import energy.lull.aggregator.pricing.Trade;
import energy.lull.gateway.plan.Series;
import java.util.List;

/**
 * What came of a day's offers once the homes had answered.
 *
 * @param savings the homes', against their usual starts; {@code actualSavings} is at the real
 *     prices
 * @param movedKw the change in demand, by slot
 */
record Outcome(
    Series prices,
    int offers,
    int accepted,
    Trade expected,
    Trade actual,
    double savings,
    double actualSavings,
    Series movedKw) {

  static Outcome of(Pricing pricing, List<Load> loads, Scenario scenario, MarketDay day) {
    Series retail = scenario.retail().expected(day);
    Series realRetail = scenario.retail().actual(day);
    Households homes = new Households(day, retail, scenario.ownPlans());
    List<Bid> accepted =
        pricing.bids().parallelStream()
            .filter(bid -> homes.accept(loads.get(bid.load()), bid))
            .toList();
    Trade expected = Trade.NONE;
    Trade actual = Trade.NONE;
    double savings = 0;
    double actualSavings = 0;
    double[] movedKw = new double[MarketDay.SLOTS];
    for (Bid bid : accepted) {
      Load load = loads.get(bid.load());
      expected = expected.plus(Trade.of(load, bid, day.forecast()));
      actual = actual.plus(Trade.of(load, bid, day.actual()));
      savings += load.kwh() * (load.perKwh(retail, load.usual()) - bid.pricePerKwh());
      actualSavings += load.kwh() * (load.perKwh(realRetail, load.usual()) - bid.pricePerKwh());
      add(movedKw, load, load.usual(), -1);
      add(movedKw, load, bid.start(), 1);
    }
    return new Outcome(
        pricing.prices(),
        pricing.bids().size(),
        accepted.size(),
        expected,
        actual,
        savings,
        actualSavings,
        Series.of(movedKw));
  }

  Series after(Series kw) {
    return Series.of(MarketDay.SLOTS, slot -> kw.get(slot) + movedKw.get(slot));
  }

  static Series usualKw(List<Load> loads) {
    double[] kw = new double[MarketDay.SLOTS];
    loads.forEach(load -> add(kw, load, load.usual(), 1));
    return Series.of(kw);
  }

  private static void add(double[] total, Load load, int start, int sign) {
    Series kw = Households.powerKw(load);
    for (int slot = 0; slot < kw.size(); slot++) {
      total[start + slot] += sign * kw.get(slot);
    }
  }
}
