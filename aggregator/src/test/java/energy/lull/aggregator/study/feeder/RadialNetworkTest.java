package energy.lull.aggregator.study.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadialNetworkTest {
  /**
   * Buses 2 to 33 of Baran and Wu (IEEE Trans. Power Delivery 4(2), 1989), with the figures of
   * MATPOWER's case33bw: the bus that feeds it, R and X in ohms, kW and kvar.
   */
  private static final String BARAN_AND_WU =
      """
      1 0.0922 0.0470 100 60;  2 0.4930 0.2511 90 40;   3 0.3660 0.1864 120 80;
      4 0.3811 0.1941 60 30;   5 0.8190 0.7070 60 20;   6 0.1872 0.6188 200 100;
      7 0.7114 0.2351 200 100; 8 1.0300 0.7400 60 20;   9 1.0440 0.7400 60 20;
      10 0.1966 0.0650 45 30;  11 0.3744 0.1238 60 35;  12 1.4680 1.1550 60 35;
      13 0.5416 0.7129 120 80; 14 0.5910 0.5260 60 10;  15 0.7463 0.5450 60 20;
      16 1.2890 1.7210 60 20;  17 0.7320 0.5740 90 40;  2 0.1640 0.1565 90 40;
      19 1.5042 1.3554 90 40;  20 0.4095 0.4784 90 40;  21 0.7089 0.9373 90 40;
      3 0.4512 0.3083 90 50;   23 0.8980 0.7091 420 200; 24 0.8960 0.7011 420 200;
      6 0.2030 0.1034 60 25;   26 0.2842 0.1447 60 25;  27 1.0590 0.9337 60 20;
      28 0.8042 0.7006 120 70; 29 0.5075 0.2585 200 600; 30 0.9744 0.9630 150 70;
      31 0.3105 0.3619 210 100; 32 0.3410 0.5302 60 40
      """;

  private static final RadialNetwork ONE_LINE =
      new RadialNetwork(240, List.of(new RadialNetwork.Line(0, new Complex(0.3, 0.2))));

  /** V⁴ + (2(PR + QX) − E²) V² + |S|² |Z|² = 0. */
  @ParameterizedTest
  @CsvSource({"0, 0", "5000, 0", "12000, 4000", "-6000, 1000"})
  void one_line_matches_the_closed_form(double watts, double vars) {
    double half = 240 * 240 / 2.0 - (watts * 0.3 + vars * 0.2);
    double squaredVa = watts * watts + vars * vars;
    double volts = Math.sqrt(half + Math.sqrt(half * half - squaredVa * (0.3 * 0.3 + 0.2 * 0.2)));

    RadialNetwork.Flow flow = ONE_LINE.solve(List.of(Complex.ZERO, new Complex(watts, vars)));

    assertThat(flow.volts().get(1).norm()).isCloseTo(volts, within(1e-6));
    assertThat(flow.suppliedVa().getReal())
        .isCloseTo(watts + 0.3 * squaredVa / (volts * volts), within(1e-3));
  }

  @Test
  void baran_and_wu_s_33_buses_have_their_known_losses_and_lowest_voltage() {
    List<RadialNetwork.Line> lines = new ArrayList<>();
    List<Complex> loadsVa = new ArrayList<>(List.of(Complex.ZERO));
    for (String bus : BARAN_AND_WU.split(";", -1)) {
      double[] row =
          Stream.of(bus.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      lines.add(new RadialNetwork.Line((int) row[0] - 1, new Complex(row[1], row[2])));
      loadsVa.add(new Complex(row[3], row[4]).multiply(1000));
    }

    RadialNetwork.Flow flow = new RadialNetwork(12_660, lines).solve(loadsVa);

    List<Double> pu = flow.volts().stream().map(volts -> volts.norm() / 12_660).toList();
    assertThat(flow.suppliedVa().getReal() / 1000 - 3715).isCloseTo(202.677, within(0.001));
    assertThat(pu.get(17)).isEqualTo(Collections.min(pu)).isCloseTo(0.91309, within(1e-5));
  }

  @Test
  void a_load_that_the_line_cannot_carry_has_no_solution() {
    assertThatThrownBy(() -> ONE_LINE.solve(List.of(Complex.ZERO, new Complex(100_000))))
        .hasMessageContaining("collapses");
  }
}
