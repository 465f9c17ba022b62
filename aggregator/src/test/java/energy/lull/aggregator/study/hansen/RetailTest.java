package energy.lull.aggregator.study.hansen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.market.SyntheticMarket;
import energy.lull.gateway.plan.Series;
import java.time.ZoneId;
import java.util.Currency;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RetailTest {
  /** The paper's mean of 4.06 ct/kWh, and its first quartile of 1.65. */
  private static final MarketDay DAY =
      new MarketDay(
          SyntheticMarket.USUAL_DAY,
          ZoneId.of("America/Chicago"),
          Currency.getInstance("USD"),
          Series.constant(96, 0.03),
          Series.of(96, slot -> slot < 48 ? 0.0165 : 0.0647));

  @Test
  void time_of_use_has_the_periods_and_prices_of_table_6_1() {
    Series prices = Retail.TOU.expected(DAY);

    assertThat(IntStream.of(33, 34, 47, 48, 71, 72, 85, 86).mapToDouble(prices::get).toArray())
        .containsExactly(
            new double[] {0.0165, 0.0406, 0.0406, 0.0848, 0.0848, 0.0406, 0.0406, 0.0165},
            within(5e-5));
  }

  @ParameterizedTest
  @EnumSource
  void every_tariff_has_the_mean_of_the_actual_prices(Retail retail) {
    assertThat(retail.actual(DAY).stream().average().orElseThrow())
        .isCloseTo(0.0406, within(1e-12));
  }
}
