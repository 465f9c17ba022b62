package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.testing.Story;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Deadlines, boosts and being away. */
class HouseholdTest {
  @RegisterExtension final Story story = new Story();

  private void nightRate(String appliances) {
    story
        .config(
            "zone: Europe/Vienna\nprices: {price: [{price: 40 ct}, {price: 10 ct, hours: 01:00-05:00}]}\nappliances: {"
                + appliances
                + "}")
        .inVirtualHouse()
        .startAt("12:00");
  }

  private void say(Command command) {
    story.reply(story.inbox().command(command));
  }

  private double celsius() {
    return story.snapshot().storages().get(0).level();
  }

  @Test
  void a_deadline_before_the_window_opens_it_for_that_one_job_and_outlives_a_restart() {
    nightRate("dishwasher: {device: virtual, power: 1 kW, duration: 1h}");

    say(new Command.ReadyBy("dishwasher-2026-01-14", story.at("15:00")));
    story.startAt("12:01").runUntil("+2 08:00");

    assertThat(story.switchings("dishwasher"))
        .containsExactly("14:00 on", "15:00 off", "01:00 on", "02:00 off");
  }

  @Test
  void a_boost_heats_at_the_dear_price_and_ends_by_itself() {
    nightRate("tank: {device: virtual}");
    assertThat(celsius()).isLessThan(58);

    say(new Command.Boost("tank"));
    story.runUntil("12:30").startAt("12:31").runUntil("14:00");
    assertThat(celsius()).isBetween(64.0, 70.0);

    int switchings = story.runUntil("14:15").switchings("tank").size();
    assertThat(story.runUntil("18:00").switchings("tank")).hasSize(switchings);
  }

  @Test
  void while_they_are_away_the_room_cools_only_the_pump_runs_and_all_is_ready_on_return() {
    nightRate(
        "heat pump: {device: virtual}, dishwasher: {device: virtual, power: 1 kW, duration: 1h}, pool pump: {device: virtual}");

    say(new Command.Away(story.at("+3 20:00")));
    story.runUntil("+1 12:00").startAt("+1 12:01").runUntil("+2 12:00");
    assertThat(celsius()).isBetween(14.5, 19.0);
    assertThat(story.snapshot().storages().get(0).warning()).isNull();
    story.runUntil("+3 20:00");

    assertThat(celsius()).isGreaterThanOrEqualTo(19.5);
    assertThat(story.switchings("dishwasher")).isEmpty();
    assertThat(story.switchings("pool pump")).hasSizeGreaterThanOrEqualTo(6);
    assertThat(story.runUntil("+4 08:00").stretches("dishwasher")).containsExactly("01:00-02:00");
  }

  @Test
  void a_later_deadline_does_not_swallow_the_next_days_job() {
    nightRate("dishwasher: {device: virtual, power: 1 kW, duration: 1h}");

    say(new Command.ReadyBy("dishwasher-2026-01-14", story.at("+1 20:00")));

    assertThat(story.runUntil("+2 08:00").switchings("dishwasher")).hasSize(4);
  }

  @Test
  void what_was_loaded_before_they_left_still_runs_even_under_a_new_spelling() {
    nightRate("dishwasher: {device: virtual, power: 1 kW, duration: 1h, not_before: 11:00}");
    say(new Command.Away(story.at("+3 20:00")));
    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.PLANNED);

    story.kill();
    nightRate("Dishwasher: {device: virtual, power: 1 kW, duration: 1h, not_before: 11:00}");

    assertThat(story.runUntil("+2 08:00").switchings("Dishwasher"))
        .containsExactly("01:00 on", "02:00 off");
  }
}
