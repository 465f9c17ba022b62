package energy.lull.aggregator.study.khan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.plan.Series;
import org.junit.jupiter.api.Test;

class HabitTest {
  private static final Series EVEN_KWH = Series.constant(48, 1);

  @Test
  void use_is_cut_and_then_moved_from_dear_periods_to_cheap_ones() {
    Series kwh =
        new Habit(0.1, 0.2).applyTo(EVEN_KWH, HalfHours.of(period -> period < 12 ? -0.1 : 0.3));
    assertThat(kwh.get(0)).isCloseTo(0.9 * (1 + 3 * 0.2), within(1e-9));
    assertThat(kwh.get(47)).isCloseTo(0.9 * 0.8, within(1e-9));
  }

  @Test
  void nothing_moves_under_one_price() {
    assertThat(new Habit(0, 0.2).applyTo(EVEN_KWH, Series.constant(48, 0.1154)))
        .isEqualTo(EVEN_KWH);
  }
}
