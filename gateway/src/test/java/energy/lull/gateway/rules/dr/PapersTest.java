package energy.lull.gateway.rules.dr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Willingness;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' own figures. */
class PapersTest {
  private static String digits(double value, String like) {
    return Formats.decimal(value, like.contains(".") ? like.length() - like.indexOf('.') - 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.143", "7, 1.000", "2, 0.286", "4, 0.571", "3, 0.429", "5, 0.714", "6, 0.857"})
  void vivekananthan_table_3_priority(int place, String index) {
    assertThat(digits(Indices.priority(place, 7), index)).isEqualTo(index);
  }

  @ParameterizedTest
  @CsvSource({"13, 0.542", "18, 0.750", "6, 0.250", "11, 0.458", "2, 0.083"})
  void vivekananthan_table_4_flexibility(int hours, String index) {
    assertThat(digits(Indices.flexibility(Duration.ofHours(hours)), index)).isEqualTo(index);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2.3, 0.4348",
    "1, 3.6, 0.2778",
    "1, 1.1, 0.9091",
    "2, 2.3, 0.8696",
    "2, 3.6, 0.5556",
    "2, 1.1, 0.1818",
    "5, 1.1, 0.0000"
  })
  void vivekananthan_table_6_power_similarity(double required, double load, String index) {
    assertThat(digits(Indices.similarity(load, required), index)).isEqualTo(index);
  }

  @ParameterizedTest
  @CsvSource({
    "12, 0.20, 0.34, 0, 0.18, 0.18, 0.52",
    "16, 0.27, 0.45, 0, 0.51, 0.51, 0.96",
    "28, 0.47, 0.79, 0, 0.82, 0.82, 1.61",
    "36, 0.60, 1.03, 0.71, 1.41, 2.12, 3.15",
    "44, 0.73, 1.26, 0.82, 1.67, 2.49, 3.75"
  })
  void vivekananthan_table_7_rebates(
      int minutesAt1Kw,
      String kwh,
      String forEnergy,
      double ownGain,
      double othersGain,
      String forVoltage,
      String total) {
    double shifted = minutesAt1Kw / 60.0;
    Pay.Rebate rebate = new Pay.Rebate(20, 12, 1, ownGain + othersGain);

    assertThat(
            Stream.of(
                    shifted,
                    rebate.forEnergy(shifted),
                    rebate.forVoltage(),
                    rebate.of(0, shifted, shifted))
                .map(Formats::amount))
        .containsExactly(kwh, forEnergy, forVoltage, total);
  }

  @Test
  void a_day_s_rebate_is_the_same_however_it_is_split_and_stops_at_its_limit() {
    Pay.Rebate rebate = new Pay.Rebate(20, 12, 0, 0);

    assertThat(rebate.of(0, 1, 1) + rebate.of(1, 2, 2))
        .isCloseTo(rebate.forEnergy(3), within(1e-12));
    assertThat(rebate.of(12, 5, 5)).isZero();
  }

  @Test
  void a_cooled_room_is_satisfied_at_its_set_point_and_not_at_the_edge_of_its_band() {
    assertThat(
            Stream.of(23.0, 24.0, 25.5, 26.0, 27.0)
                .map(celsius -> Indices.satisfaction(celsius, 26, 24)))
        .containsExactly(1.0, 1.0, 0.25, 0.0, 0.0);
  }

  /**
   * With the paper's penalty coefficient of 3, its dissatisfaction coefficient of 0.1, and prices
   * from its table II.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "curtailment (14) (17), 50, 45, 18.4, 0.1, 920, 15, 202.5, 702.5",
    "shifting (15) (18), 80, 60, 29.9, 0.1, 2392, 60, 360, 1972",
    "charging that falls short (16) (19), 85, 80, 17, 0.1, 1445, 15, 640, 790",
    "charging as the paper has it (25) (26), 85, 85, 17, 0, 1445, 0, 0, 1445"
  })
  void shen_s_welfare(
      String name,
      double promised,
      double delivered,
      double price,
      double mu,
      double reward,
      double penalty,
      double discomfort,
      double sum) {
    Welfare welfare = Welfare.of(promised, delivered, price, 3, mu);

    assertThat(
            new double[] {welfare.reward(), welfare.penalty(), welfare.discomfort(), welfare.sum()})
        .containsExactly(new double[] {reward, penalty, discomfort, sum}, within(1e-9));
  }

  /** a = 0.10, b = 0.30 and 2 kW at most make a gradient of 10 kW per unit of price. */
  @ParameterizedTest
  @CsvSource({"0.05, 0", "0.10, 0", "0.15, 0.5", "0.25, 1.5", "0.30, 2", "9, 2"})
  void shen_s_response_curve_20(double reward, double kw) {
    assertThat(new Willingness(0.1, 0.3, Power.ofKw(2), 0).responseTo(reward).kw())
        .isCloseTo(kw, within(1e-9));
  }
}
