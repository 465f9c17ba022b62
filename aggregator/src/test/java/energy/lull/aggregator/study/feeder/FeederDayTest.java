package energy.lull.aggregator.study.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.plan.Series;
import org.junit.jupiter.api.Test;

class FeederDayTest {
  private static final FeederDay DAY = FeederDay.run(Control.NONE, 1);

  @Test
  void another_seed_makes_other_homes() {
    assertThat(Households.of(2).get(0).baseKw()).isNotEqualTo(DAY.houses().get(0).baseKw());
  }

  @Test
  void the_houses_draw_what_their_loads_use() {
    double baseKwh =
        Steps.HOURS * DAY.houses().stream().flatMapToDouble(house -> house.baseKw().stream()).sum();

    assertThat(DAY.integral(grid -> grid.drawsKw().stream().sum()))
        .isCloseTo(baseKwh + DAY.tasksKwh() + DAY.storesKwh(), within(1e-6));
  }

  @Test
  void the_first_hour_after_midnight_is_valued_at_the_day_s_first_prices() {
    double kwh =
        Steps.HOURS
            * DAY.grids().subList(180, 195).stream().mapToDouble(GridState::suppliedKw).sum();

    assertThat(DAY.cost(Series.of(96, slot -> slot < 4 ? 1 : 0))).isCloseTo(kwh, within(1e-9));
  }
}
