package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.testing.Story;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing is forgotten. */
class RestartTest {
  @RegisterExtension final Story story = new Story();

  private void flat(String appliance) {
    story.home(appliance).price("00:00", "+3 00:00", 0.3);
  }

  private Story dishwasherThatWaitsForTwo() {
    return story
        .home("dishwasher: {device: virtual, duration: 1h}")
        .price("00:00", "+2 00:00", 0.3)
        .price("+1 02:00", "+1 03:00", 0.1);
  }

  @Test
  void a_cycle_goes_on_through_a_kill_although_cheaper_hours_have_come() {
    flat("dishwasher: {device: virtual}");
    story.startAt("18:00").runUntil("19:40").kill();

    story.price("+1 01:00", "+1 05:00", -1).startAt("19:43").runUntil("+1 08:00");

    assertThat(story.switchings("dishwasher")).containsExactly("19:00 on", "20:45 off");
    assertThat(story.sql("SELECT kwh FROM ledger")).hasSize(1);
  }

  @Test
  void after_a_power_cut_a_cycle_gets_power_at_once_and_the_time_that_it_lost() {
    flat("dishwasher: {device: virtual}");
    story.startAt("18:00").runUntil("19:30").kill();
    story.plug("dishwasher").pressButton();

    story.startAt("22:00");
    assertThat(story.plug("dishwasher").isLit()).isTrue();

    story.runUntil("+1 08:00");
    assertThat(story.stretches("dishwasher")).containsExactly("19:00-19:30", "22:00-23:15");
  }

  @Test
  void a_quota_that_is_done_is_not_run_again_when_the_plug_comes_online_late() {
    flat("pool pump: {device: virtual}");
    story.startAt("07:00").runUntil("13:00");
    story.plug("pool pump").setReachable(false);

    story.startAt("13:01").runUntil("13:01:35");
    story.plug("pool pump").setReachable(true);
    story.runUntil("23:00");

    assertThat(story.switchings("pool pump")).containsExactly("08:00 on", "12:00 off");
  }

  @Test
  void what_a_car_got_before_a_kill_is_counted() {
    flat("car: {device: virtual, energy: 22 kWh}");

    story.startAt("17:00").runUntil("18:50").startAt("18:52").runUntil("+1 08:00");

    assertThat(story.switchings("car")).containsExactly("18:00 on", "20:00 off");
  }

  @Test
  void stopping_leaves_each_device_in_its_safe_state() {
    flat(
        """
        dishwasher: {device: virtual}
        pool pump: {device: virtual, safe_state: off}
        car: {device: virtual, safe_state: 8 A}
        """);
    story.startAt("09:00");
    assertThat(story.plug("pool pump").isLit()).isTrue();

    story.simulation().stop();

    assertThat(story.sql("SELECT appliance, watts FROM switchings WHERE cause = 'safe_state'"))
        .containsExactlyInAnyOrder(
            List.of("dishwasher", "1900.0"), List.of("pool pump", "0.0"), List.of("car", "5520.0"));
    assertThat(story.startAt("10:00").runUntil("16:00").stretches("pool pump"))
        .containsExactly("10:00-14:00");
  }

  @Test
  void an_edited_config_changes_waiting_jobs_but_not_running_ones() {
    flat(
        """
        dishwasher: {device: virtual}
        dryer: {device: virtual, not_before: 18:00, done_by: 23:00}
        car: {device: virtual, not_before: 22:00}
        """);
    story.startAt("17:00").runUntil("18:10");

    story
        .home(
            """
        Dishwasher: {device: virtual, not_before: 21:00}
        dryer: {device: virtual, duration: 20 min, not_before: 18:00, done_by: 23:00}
        """)
        .startAt("18:11")
        .runUntil("+1 08:00");

    assertThat(story.switchings("Dishwasher")).containsExactly("21:00 on", "22:45 off");
    assertThat(story.switchings("dryer")).containsExactly("18:00 on", "19:30 off");
    assertThat(story.switchings("car")).isEmpty();
  }

  @Test
  void jobs_whose_windows_passed_in_a_downtime_are_missed_and_not_made_up_for() {
    flat("dishwasher: {device: virtual}");

    story.startAt("18:00").startAt("+1 09:00").runUntil("+1 18:00");

    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.MISSED);
    assertThat(story.switchings("dishwasher")).isEmpty();
  }

  @Test
  void a_restart_after_a_cycles_end_with_its_plug_dead_disturbs_no_other_device() {
    flat("dishwasher: {device: virtual}\ncar: {device: virtual, not_before: 23:00}");
    story.startAt("18:00").runUntil("19:10").kill();
    story.plug("dishwasher").setReachable(false);

    story.startAt("22:00").runUntil("22:30");

    assertThat(story.switchings("car")).isEmpty();
    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.DONE);
  }

  @ParameterizedTest
  @CsvSource({"19:30:20, 02:00-03:45", "20:00, 19:30-21:15"})
  void a_waiting_cycle_that_got_power_for_long_while_lull_was_stopped_is_not_cut(
      String restart, String run) {
    flat("dishwasher: {device: virtual}");
    story.price("+1 02:00", "+1 03:45", 0.1).startAt("18:00").runUntil("19:30").simulation().stop();

    assertThat(story.startAt(restart).runUntil("+1 08:00").stretches("dishwasher"))
        .containsExactly(run);
  }

  @Test
  void a_new_entry_in_the_schedule_does_not_repeat_a_finished_run() {
    flat("dishwasher: {device: virtual}");
    story.startAt("18:00").runUntil("21:30");

    story
        .home(
            "dishwasher: {device: virtual, schedule: [{not_before: 09:00, done_by: 14:00}, {not_before: 19:00, done_by: 07:00}]}")
        .startAt("21:35")
        .runUntil("+1 15:00");

    assertThat(story.switchings("dishwasher"))
        .containsExactly("19:00 on", "20:45 off", "09:00 on", "10:45 off");
  }

  @Test
  void a_cycle_that_a_person_began_while_lull_was_away_is_not_cut() {
    dishwasherThatWaitsForTwo().startAt("20:00").kill();
    story.plug("dishwasher").pressButton();

    story.startAt("20:30").runUntil("+1 07:00");

    assertThat(story.switchings("dishwasher")).containsExactly("20:30 on", "21:30 off");
    assertThat(story.plug("dishwasher").writes()).isEqualTo(1);
  }

  @Test
  void a_cycle_that_began_while_the_clock_was_wrong_is_not_cut() {
    dishwasherThatWaitsForTwo().startAt("20:00");
    Stream.of("10:00", "10:02", "10:04").forEach(story::leapTo);

    story.leapTo("20:04").runUntil("20:55");
    assertThat(story.plug("dishwasher").isLit()).isTrue();
    assertThat(story.runUntil("+1 07:00").switchings("dishwasher")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"2000, 14:15 off", "1, 12:00 off"})
  void a_machine_that_is_running_when_lull_first_meets_its_plug_runs_on(double watts, String off) {
    story.plug("dishwasher").pressButton();
    story
        .home("dishwasher: {device: virtual, duration: 1h}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("12:00");

    story
        .measure("dishwasher", Quantity.POWER, watts)
        .leapTo("12:00:02")
        .leapTo("12:00:06")
        .runUntil("18:00");

    assertThat(story.switchings("dishwasher")).containsExactly("12:00 on", off);
  }

  @Test
  void time_that_nobody_saw_is_not_counted_as_run() {
    dishwasherThatWaitsForTwo().startAt("20:00").kill();
    story.plug("dishwasher").pressButton();

    story.startAt("10:00").leapTo("23:00").runUntil("23:59");

    assertThat(story.plug("dishwasher").isLit()).isTrue();
  }

  @Test
  void a_plug_that_was_left_on_and_is_found_off_has_begun_nothing() {
    dishwasherThatWaitsForTwo().startAt("18:00").simulation().stop();
    story.plug("dishwasher").pressButton();

    assertThat(story.startAt("22:00").stretches("dishwasher")).containsExactly("02:00-03:00");
  }
}
