package energy.lull.aggregator.study.khan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.aggregator.market.SyntheticMarket;
import energy.lull.gateway.plan.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TariffTest {
  private static final Series DEMAND_KWH = AverageDemand.kwh();

  @ParameterizedTest
  @CsvSource({
    "0, 8.0318, 7.201",
    "1, 7.4295, 6.6097",
    "2, 7.1283, 6.3171",
    "3, 6.5259, 5.7383",
    "4, 6.1243, 5.357",
    "5, 5.8231, 5.0734",
    "6, 5.6223, 4.8856",
    "7, 5.3211, 4.6055",
    "8, 5.1203, 4.4199",
    "9, 4.9195, 4.2353",
    "10, 5.2207, 4.5126",
    "11, 5.4215, 4.6986",
    "12, 5.5219, 4.792",
    "13, 5.7227, 4.9794",
    "14, 6.0239, 5.2622",
    "15, 6.4255, 5.6426",
    "16, 6.7267, 5.9303",
    "17, 6.9275, 6.1232",
    "18, 7.3291, 6.5119",
    "19, 7.5298, 6.7076",
    "20, 8.1322, 7.3003",
    "41, 14.5577, 16.4474",
    "42, 13.8549, 15.6533",
    "43, 12.7505, 14.4283",
    "44, 11.9474, 13.555",
    "45, 11.4454, 13.0167",
    "46, 10.1402, 11.644",
    "47, 9.337, 8.5106"
  })
  void prices_are_those_of_khans_tables_5_and_8(
      int period, double linearCents, double quadraticCents) {
    assertThat(100 * Tariff.linear(DEMAND_KWH).billed().get(period))
        .isCloseTo(linearCents, within(0.002));
    assertThat(100 * Tariff.quadratic(DEMAND_KWH).billed().get(period))
        .isCloseTo(quadraticCents, within(0.002));
  }

  @Test
  void the_filled_in_day_has_the_papers_total_and_peak() {
    assertThat(DEMAND_KWH.stream().sum()).isCloseTo(31.93, within(1e-4));
    assertThat(HalfHours.highest(DEMAND_KWH)).isCloseTo(1.184, within(1e-9));
  }

  @Test
  void the_market_tariff_is_expected_to_cost_what_the_flat_one_does() {
    Tariff market =
        Tariff.market(DEMAND_KWH, new SyntheticMarket(SyntheticMarket.USUAL_DAY).day(0));
    assertThat(HalfHours.cost(DEMAND_KWH, market.announced()))
        .isCloseTo(31.93 * 0.1154, within(1e-4));
  }
}
