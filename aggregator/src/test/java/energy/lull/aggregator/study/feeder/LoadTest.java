package energy.lull.aggregator.study.feeder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.plan.Series;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LoadTest {
  private static void holdWheneverAllowed(Load load) {
    for (int step = 0; step < Steps.A_DAY; step++) {
      load.advance(step, load.mayWait(step));
    }
  }

  @Test
  void a_task_that_is_held_whenever_it_may_be_ends_late_in_its_window_but_on_time() {
    for (Task.Kind kind : Task.Kind.values()) {
      Task task = new Task(new Task.Request(kind, 4, 2, 15, 10, 70));

      holdWheneverAllowed(task);

      assertThat(task.wasOnTime()).isTrue();
      assertThat(task.wasDoneBy(65)).isFalse();
      assertThat(task.usedKwh()).isCloseTo(2, within(1e-9));
    }
  }

  @Test
  void a_room_that_is_held_whenever_it_may_be_stops_one_kelvin_outside_its_band() {
    Thermal cooler =
        new Thermal(
            "room",
            2,
            Thermal.Kind.COOLING,
            Power.ofKw(2.3),
            3,
            3,
            0.4,
            24,
            26,
            25,
            new Energy(0),
            Duration.ZERO,
            Duration.ZERO,
            false,
            Power.ofKw(2.3));
    Store room = new Store(cooler, Series.constant(Steps.A_DAY, 0), 0, false);

    holdWheneverAllowed(room);

    assertThat(room.worstC()).isBetween(27.0, 27.1);
  }

  @Test
  void sixteen_minutes_at_one_kw_earn_the_paper_s_second_house_its_rebate() {
    Relief.Hold hold = new Relief.Hold(Place.ALL.get(0), Households.of(1).get(0).tank(), 1, 0.51);

    assertThat(
            Earnings.NONE
                .with(hold, false)
                .with(hold, true)
                .with(hold, true)
                .with(hold, true)
                .total())
        .isCloseTo(0.96, within(0.005));
  }
}
