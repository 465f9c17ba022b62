package energy.lull.aggregator.study.shen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class TradeTest {
  private static final Customers ONE_TYPE =
      new Customers(List.of(Customers.type(10, 100)), List.of());
  private static final Terms TERMS = new Terms(20, 0, 10);

  @Test
  void profit_and_welfare_follow_the_papers_equations() {
    // 50 MW are promised and 45 delivered; charging adds 10 to both.
    Gains gains = Trade.planned(new Call(0, 400, 40, 40), TERMS, ONE_TYPE).gainsAt(40);
    assertThat(gains.profit()).isCloseTo(60 * 40 - 50 * 20 - 10 * 17 - 5 * 5 + 3 * 5, within(1e-6));
    assertThat(gains.welfare()).isCloseTo(50 * 20 + 10 * 17 - 3 * 5 - 0.1 * 45 * 45, within(1e-6));
  }

  @Test
  void a_bid_keeps_to_its_limit() {
    assertThat(Trade.planned(new Call(0, 30, 40, 40), TERMS, ONE_TYPE).bidMw()).isEqualTo(30);
  }

  @Test
  void below_the_penalty_only_the_expected_delivery_is_bid() {
    assertThat(Trade.planned(new Call(0, 400, 4, 90), TERMS, ONE_TYPE).bidMw())
        .isCloseTo(55, within(1e-6));
  }
}
