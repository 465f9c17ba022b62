package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.testing.Story;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When jobs run. */
class SchedulingTest {
  private static final String DISHWASHER =
      "dishwasher: {device: virtual, power: 2 kW, duration: 1h}";

  @RegisterExtension final Story story = new Story();

  @Test
  void a_cycle_runs_in_the_cheapest_hour_and_says_why() {
    story
        .home(DISHWASHER)
        .price("00:00", "+2 00:00", 0.29)
        .price("+1 02:15", "+1 03:15", 0.155)
        .startAt("16:00");

    assertThat(story.job("dishwasher").reason())
        .asString()
        .isEqualTo("starts 02:15, 0.31 EUR instead of 0.58 at 19:00");
    story.runUntil("+1 08:00");
    assertThat(story.switchings("dishwasher")).containsExactly("02:15 on", "03:15 off");
    assertThat(story.snapshot().savings().saved()).isEqualTo(0.27);
  }

  @Test
  void is_off_until_the_window_opens() {
    story
        .home("pool pump: {device: virtual, not_before: 20:00, done_by: 05:00}")
        .price("00:00", "+2 00:00", 0.3)
        .price("16:00", "20:00", 0.01);
    story.plug("pool pump").pressButton();

    story.startAt("16:08").runUntil("19:59:59");
    assertThat(story.plug("pool pump").isLit()).isFalse();
    story.runUntil("20:00");
    assertThat(story.plug("pool pump").isLit()).isTrue();
  }

  @Test
  void a_job_is_not_moved_for_less_than_the_minimum_saving() {
    story
        .home(DISHWASHER)
        .price("00:00", "+2 00:00", 0.30)
        .price("+1 02:00", "+1 03:00", 0.295)
        .startAt("16:00");
    assertThat(story.job("dishwasher").reason())
        .asString()
        .isEqualTo("starts 19:00 as usual, 0.60 EUR; moving it is not worth it");

    story.price("+1 02:00", "+1 03:00", 0.2);
    assertThat(story.stretches("dishwasher")).containsExactly("02:00-03:00");

    story.price("+1 04:00", "+1 05:00", 0.195);
    assertThat(story.stretches("dishwasher")).containsExactly("02:00-03:00");
  }

  @Test
  void a_usual_start_between_quarter_hours_is_kept() {
    story
        .home("dishwasher: {device: virtual, not_before: 19:10, usual_start: 19:20}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("16:00")
        .runUntil("23:00");

    assertThat(story.switchings("dishwasher")).containsExactly("19:20 on", "21:05 off");
  }

  @Test
  void a_window_just_long_enough_is_met_to_the_minute() {
    story
        .home("dishwasher: {device: virtual, not_before: 13:12, done_by: 14:57}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("12:00")
        .runUntil("16:00");

    assertThat(story.switchings("dishwasher")).containsExactly("13:12 on", "14:57 off");
    assertThat(story.job("dishwasher").warning()).isNull();
  }

  @Test
  void the_washer_gives_way_when_the_dryer_gains_more() {
    story.home(
        """
        washer: {device: virtual, power: 1 kW, duration: 1h}
        dryer: {device: virtual, power: 3 kW, duration: 1h, after: washer}
        """);
    story
        .price("00:00", "+2 00:00", 0.4)
        .price("12:00", "13:00", 0.1)
        .price("09:00", "10:00", 0.3)
        .startAt("07:00")
        .runUntil("21:00");

    assertThat(story.switchings("washer")).containsExactly("09:00 on", "10:00 off");
    assertThat(story.switchings("dryer")).containsExactly("12:00 on", "13:00 off");
  }

  @Test
  void the_dryer_waits_for_a_washer_that_began_a_few_seconds_late() {
    story.home(
        """
        washer: {device: virtual, power: 1 kW, duration: 1h, not_before: 08:00, done_by: 10:00}
        dryer: {device: virtual, power: 3 kW, duration: 1h, after: washer}
        """);
    story.price("00:00", "+2 00:00", 0.4).startAt("07:50").leapTo("08:00:05").runUntil("09:00:02");
    assertThat(story.plug("dryer").isLit()).isFalse();

    story.runUntil("11:00");
    assertThat(story.switchings("dryer")).containsExactly("09:00 on", "10:00 off");
    assertThat(story.job("dryer").warning()).isNull();
  }

  @Test
  void nothing_runs_in_quiet_hours() {
    story.home(
        """
        dishwasher: {device: virtual, power: 2 kW, duration: 1h, quiet_hours: 22:00-05:30}
        car: {device: virtual, energy: 11 kWh, quiet_hours: [22:00-05:30]}
        """);
    story
        .price("00:00", "+2 00:00", 0.4)
        .price("+1 01:00", "+1 06:00", 0.1)
        .price("+1 06:00", "+1 06:30", 0.2)
        .startAt("16:00")
        .runUntil("+1 08:00");

    assertThat(story.switchings("dishwasher")).containsExactly("05:30 on", "06:30 off");
    assertThat(story.switchings("car")).containsExactly("05:30 on", "06:30 off");
  }

  @Test
  void a_running_dryer_is_never_cut_for_cheaper_prices() {
    story
        .home("dryer: {device: virtual}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("07:00")
        .runUntil("08:20");

    story.price("08:15", "12:00", 5).price("12:00", "16:00", -1).runUntil("21:00");

    assertThat(story.switchings("dryer")).containsExactly("08:00 on", "09:30 off");
  }

  @Test
  void a_pump_replanned_every_quarter_hour_runs_its_four_hours() {
    story
        .home("pool pump: {device: virtual, not_before: 09:00, done_by: 15:00, min_on: 30 min}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("08:00");
    Random random = new Random(7);

    for (LocalTime time = LocalTime.of(8, 7); time.getHour() < 15; time = time.plusMinutes(15)) {
      int cheapHour = random.nextInt(9, 15);
      story
          .runUntil(time.toString())
          .price("09:00", "15:00", random.nextDouble(0.3, 0.6))
          .price(LocalTime.of(cheapHour, 0).toString(), "15:00", random.nextDouble(0.6));
    }
    story.runUntil("16:00");

    assertThat(story.job("pool pump").runs().duration()).isEqualTo(Duration.ofHours(4));
    assertThat(story.job("pool pump").runs().stretches())
        .allMatch(run -> run.duration().toMinutes() >= 30);
    assertThat(story.job("pool pump").job().state()).isEqualTo(JobState.DONE);
  }

  @ParameterizedTest
  @CsvSource({"02:40", "02:45:05"})
  void a_tick_that_comes_late_still_takes_the_cheap_quarter(String start) {
    story.home(
        "pump: {type: runtime, device: virtual, power: 2 kW, runtime: 15 min, not_before: 00:00, done_by: 06:00}");
    story
        .price("00:00", "+2 00:00", 0.4)
        .price("02:45", "03:00", 0.01)
        .startAt(start)
        .leapTo("02:45:05");
    assertThat(story.plug("pump").isLit()).isTrue();

    story.runUntil("07:00");
    assertThat(story.switchings("pump")).containsExactly("02:45 on", "03:00 off");
    assertThat(story.job("pump").job().state()).isEqualTo(JobState.DONE);
  }

  @ParameterizedTest
  @CsvSource({"60, 15, 4h, 240", "30, 30, 1h15, 75", "60, 60, 1h10, 70"})
  void the_time_wanted_does_not_depend_on_how_long_prices_last(
      int today, int tomorrow, String wanted, int minutesOn) {
    story.home(
        "pool pump: {device: virtual, runtime: "
            + wanted
            + ", min_on: 0, not_before: 20:00, done_by: 06:00}");
    Random random = new Random(3);
    List<PricePoint> points = new ArrayList<>();
    for (Instant at = story.at("00:00");
        at.isBefore(story.at("+2 00:00"));
        at = points.get(points.size() - 1).end()) {
      points.add(
          new PricePoint(
              at,
              at.plus(Duration.ofMinutes(at.isBefore(story.at("+1 00:00")) ? today : tomorrow)),
              random.nextDouble()));
    }

    story.prices(points, false).startAt("15:00").runUntil("+1 07:00");

    assertThat(story.job("pool pump").runs().duration()).isEqualTo(Duration.ofMinutes(minutesOn));
  }

  @Test
  void a_charger_is_never_set_below_its_minimum_current() {
    story
        .home("car: {device: virtual, energy: 3 kWh}")
        .price("00:00", "+2 00:00", 0.4)
        .price("+1 02:00", "+1 02:15", 0.1)
        .price("+1 04:00", "+1 04:15", 0.2);

    story.startAt("16:00").runUntil("+1 08:00");

    assertThat(story.sql("SELECT watts FROM switchings WHERE watts > 0"))
        .containsExactly(List.of("7860.0"), List.of("4140.0"));
    assertThat(story.job("car").booking().kwh()).isCloseTo(3, within(0.002));
  }

  @Test
  void a_car_plugged_in_too_late_keeps_charging_and_the_lateness_is_reported() {
    story
        .home("car: {device: virtual, energy: 11 kWh, schedule: on request}")
        .price("00:00", "+2 00:00", 0.3)
        .price("08:15", "12:00", 0.01)
        .startAt("07:50");

    story.ask("car", "08:00");
    assertThat(story.job("car").warning())
        .asString()
        .isEqualTo("gets 1.8 of 11.0 kWh by 08:00 and ends 08:50, 50 min late");

    story.runUntil("10:00");
    assertThat(story.switchings("car")).containsExactly("07:50 on", "08:50 off");
    assertThat(story.job("car").reason()).asString().endsWith("ended 08:50, 50 min late");
  }

  @Test
  void a_cycle_that_cannot_be_done_in_time_runs_now() {
    story
        .home("washer: {device: virtual, duration: 3h, schedule: on request}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("19:21");

    story.ask("washer", "20:00");
    story.runUntil("23:00");

    assertThat(story.switchings("washer")).containsExactly("19:21 on", "22:21 off");
    assertThat(story.job("washer").warning()).asString().endsWith("2 h 21 min late");
  }

  @Test
  void a_pump_whose_window_is_too_short_gets_what_fits() {
    story
        .home("pool pump: {device: virtual, not_before: 09:00, done_by: 15:00}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("13:00");
    assertThat(story.job("pool pump").warning()).asString().isEqualTo("gets only 2 h of 4 h");

    story.runUntil("16:00");
    assertThat(story.switchings("pool pump")).containsExactly("13:00 on", "15:00 off");
    assertThat(story.snapshot().savings().saved()).isZero();
  }

  @Test
  void a_job_asked_for_takes_the_place_of_the_scheduled_one() {
    story.home(DISHWASHER).price("00:00", "+2 00:00", 0.3).startAt("18:07");

    story.ask("DISHWASHER", "22:00");
    story.runUntil("+1 08:00");

    assertThat(story.switchings("dishwasher")).containsExactly("18:07 on", "19:07 off");
  }

  @Test
  void a_waiting_job_can_be_called_off_and_a_running_cycle_cannot() {
    story.home(DISHWASHER).price("00:00", "+3 00:00", 0.3).startAt("18:00");
    story.reply(story.inbox().command(new Command.Skip("dishwasher-2026-01-14")));
    story.runUntil("+1 18:00");
    assertThat(story.switchings("dishwasher")).isEmpty();

    story.runUntil("+1 19:30");
    assertThatThrownBy(
            () -> story.reply(story.inbox().command(new Command.Skip("dishwasher-2026-01-15"))))
        .hasMessageContaining("never cut");
  }

  @Test
  void a_schedule_keeps_to_its_days() {
    story
        .home("washer: {device: virtual, days: weekends}")
        .price("00:00", "+8 00:00", 0.3)
        .startAt("00:00")
        .runUntil("+7 00:00");

    assertThat(story.sql("SELECT job FROM ledger ORDER BY line"))
        .containsExactly(List.of("washer-2026-01-17"), List.of("washer-2026-01-18"));
  }

  @Test
  void a_top_up_that_is_due_early_leaves_the_nights_charge_in_place() {
    story
        .home("car: {device: virtual, energy: 22 kWh}")
        .price("00:00", "+2 00:00", 0.3)
        .price("+1 02:00", "+1 04:00", 0.1)
        .startAt("17:00");

    story.reply(
        story
            .inbox()
            .command(
                new Command.Ask(
                    new JobRequest("car", null, story.at("18:30"), new Energy(5.5), null, null))));
    story.runUntil("+1 02:30");
    assertThatThrownBy(() -> story.ask("car", "+1 05:00"))
        .hasMessageContaining("in the middle of a job");

    assertThat(story.runUntil("+1 08:00").switchings("car"))
        .containsExactly("17:00 on", "17:30 off", "02:00 on", "04:00 off");
  }

  @Test
  void a_dryer_asked_for_at_night_neither_waits_for_tomorrows_washer_nor_replaces_its_drying() {
    story
        .home("washer: {device: virtual}\ndryer: {device: virtual, after: washer}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("21:35");

    story.reply(
        story
            .inbox()
            .command(new Command.Ask(new JobRequest("dryer", null, null, null, null, null))));

    assertThat(story.runUntil("+1 20:00").switchings("dryer"))
        .containsExactly("21:35 on", "23:05 off", "09:30 on", "11:00 off");
  }
}
