package energy.lull.aggregator.study.hansen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.aggregator.pricing.Load;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class TownTest {
  private static DoubleSummaryStatistics alphas(Alphas spread) {
    return new Town(300, spread, 1).loads(0).stream().mapToDouble(Load::alpha).summaryStatistics();
  }

  @Test
  void the_papers_homes_have_its_loads_and_energy() {
    List<Load> loads = new Town(5555, Alphas.CVB, 1).loads(0);

    assertThat(loads.size()).isCloseTo(56_588, within(500));
    assertThat(loads.stream().mapToDouble(Load::kwh).sum()).isCloseTo(30_600, within(300.0));
  }

  @Test
  void each_window_holds_the_usual_start_and_ends_within_the_day() {
    assertThat(new Town(300, Alphas.CVB, 1).loads(0))
        .allMatch(load -> 0 <= load.first() && load.first() <= load.usual())
        .allMatch(load -> load.usual() <= load.last() && load.last() + load.slots() <= 96);
  }

  @Test
  void another_day_has_other_starts_and_the_same_alphas() {
    Town town = new Town(20, Alphas.CVB, 1);

    assertThat(town.loads(1)).isNotEqualTo(town.loads(0));
    assertThat(town.loads(1).stream().map(Load::alpha))
        .containsExactlyElementsOf(town.loads(0).stream().map(Load::alpha).toList());
  }

  @Test
  void spread_alphas_lie_around_three_quarters_and_end_at_one() {
    assertThat(alphas(Alphas.GAUSSIAN).getAverage()).isCloseTo(0.75, within(0.01));
    assertThat(alphas(Alphas.GAUSSIAN).getMax()).isEqualTo(1);
    assertThat(alphas(Alphas.CVB).getAverage()).isCloseTo(0.75, within(0.06));
    assertThat(alphas(Alphas.CVB).getMin()).isLessThan(0.6);
  }
}
