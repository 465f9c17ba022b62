package energy.lull.aggregator.study.hansen;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.market.SyntheticMarket;
import energy.lull.aggregator.pricing.Auction;
import energy.lull.aggregator.pricing.Bid;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.pricing.PriceSearch;
import energy.lull.aggregator.pricing.Pricing;
import energy.lull.gateway.plan.Series;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HouseholdsTest {
  private static final MarketDay DAY = new SyntheticMarket(SyntheticMarket.USUAL_DAY).day(0);
  private static final Series CHEAP_NIGHT = Series.of(96, slot -> slot < 24 ? 0.02 : 0.1);
  private static final Load WASH = new Load(Series.of(0.5, 0.5), 1, 10, 70, 60, 0.75);

  private static boolean accepts(boolean ownPlans, int start, double pricePerKwh) {
    return new Households(DAY, CHEAP_NIGHT, ownPlans).accept(WASH, new Bid(0, start, pricePerKwh));
  }

  @Test
  void a_home_vetoes_a_price_above_its_alpha_and_a_start_outside_its_window() {
    assertThat(accepts(false, 70, 0.075)).isTrue();
    assertThat(accepts(false, 70, 0.076)).isFalse();
    assertThat(accepts(false, 71, 0.01)).isFalse();
    assertThat(accepts(false, 9, 0.01)).isFalse();
  }

  @Test
  void a_home_with_a_plan_of_its_own_wants_that_beaten_too() {
    assertThat(accepts(true, 70, 0.021)).isFalse();
    assertThat(accepts(true, 70, 0.019)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "RTP, CVB, false, 0",
    "TOU, CONSTANT, false, 0",
    "FLAT, ONE, true, 0",
    "RTP, GAUSSIAN, true, 0",
    "RTP, CVB, false, -0.04",
    "TOU, ONE, true, -0.04"
  })
  void the_gateways_rules_accept_every_bid(
      Retail tariff, Alphas alphas, boolean ownPlans, double shift) {
    Series spot = Series.of(96, slot -> DAY.forecast().get(slot) + shift);
    MarketDay day = new MarketDay(DAY.date(), DAY.zone(), DAY.currency(), spot, spot);
    List<Load> loads = new Town(20, alphas, 1).loads(0);
    Households homes = new Households(day, tariff.expected(day), ownPlans);

    Pricing found = PriceSearch.run(new Auction(loads, spot, tariff.expected(day), ownPlans), 1, 5);

    assertThat(found.bids())
        .hasSizeGreaterThan(20)
        .allMatch(bid -> homes.accept(loads.get(bid.load()), bid));
  }
}
