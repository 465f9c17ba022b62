package energy.lull.gateway.control.limits;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.testing.Story;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ShedTrackerTest {
  @RegisterExtension final Story story = new Story();

  @BeforeEach
  void start() {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nfuse: 4 kW\nappliances: {dryer: {device: virtual, power: 2 kW, duration: 1h, not_before: 12:00, done_by: 13:00}}")
        .startAt("11:59:50");
  }

  private void meterShows(double watts, String time) {
    story.measure(Site.GRID_METER, Quantity.POWER, watts).leapTo(time);
  }

  private boolean isHeld() {
    return story.snapshot().devices().get(0).heldAt() != null;
  }

  /** A tick makes the plan that the one before has called for. */
  private Timetable planAfter(String time) {
    return story.leapTo(time).snapshot().timetable();
  }

  @Test
  void a_fresh_plans_wish_that_is_held_is_shown_and_calls_for_no_other_plan() {
    meterShows(3000, "11:59:55");

    Timetable fresh = planAfter("12:00");

    assertThat(isHeld()).isTrue();
    assertThat(planAfter("12:00:01")).isSameAs(fresh);
    assertThat(fresh.madeAt()).isEqualTo(story.at("11:59:50"));
  }

  @Test
  void a_load_that_is_shed_calls_for_a_plan_however_fresh_the_last() {
    meterShows(100, "12:00");
    meterShows(2100, "12:00:10");

    meterShows(5001, "12:00:19");
    meterShows(5000, "12:00:20");

    assertThat(isHeld()).isTrue();
    assertThat(planAfter("12:00:20").madeAt()).isEqualTo(story.at("12:00:20"));
  }

  @Test
  void a_load_that_is_let_in_is_planned_to_make_up_its_time() {
    meterShows(3000, "11:59:55");
    meterShows(3000, "12:00");

    meterShows(100, "12:05");

    assertThat(isHeld()).isFalse();
    assertThat(planAfter("12:05").of(story.job("dryer").job()).end()).hasValue(story.at("13:05"));
  }
}
