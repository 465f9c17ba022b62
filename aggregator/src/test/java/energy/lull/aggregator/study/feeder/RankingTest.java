package energy.lull.aggregator.study.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.plan.Series;
import java.util.List;
import org.junit.jupiter.api.Test;

class RankingTest {
  private static GridState even(double kw) {
    return GridState.of(Series.constant(Place.ALL.size(), kw));
  }

  @Test
  void rank_rises_from_0_at_the_transformer_to_1_at_the_far_end() {
    Ranking ranking = Ranking.of(even(4));

    List<Double> ranks = new Place(1, 2, 0).conductor().stream().map(ranking::rank).toList();

    assertThat(ranks).isSorted().doesNotHaveDuplicates();
    assertThat(ranks.get(0)).isCloseTo(0, within(1e-6));
    assertThat(ranks.get(9)).isCloseTo(1, within(1e-6));
  }

  /** The last house shares the transformer and, on average, 5.5 spans with its neighbours. */
  @Test
  void without_load_sensitivity_is_the_drop_over_the_shared_impedance() {
    double varsPerWatt = 0.3287;
    double ohms = 0.34445 * (0.01 + 0.04 * varsPerWatt) + 5.5 * 0.03 * (0.32 + 0.27 * varsPerWatt);

    assertThat(Ranking.of(even(0)).sensitivityPuPerKw(new Place(0, 0, 9)))
        .isCloseTo(1000 * ohms / (1.02 * 239.6 * 239.6), within(1e-6));
  }
}
