package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.device.DeviceBank;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs that begin at a plug: a start that is detected, and a car that is plugged in. */
class PlugsTest {
  @RegisterExtension final Story story = new Story();

  private void dishwasher(String doneBy, String start) {
    story
        .home(
            "dishwasher: {device: virtual, detect_start: yes, power: 2 kW, duration: 3h, done_by: "
                + doneBy
                + "}")
        .price("00:00", "+3 00:00", 0.4)
        .price("13:00", "16:00", 0.1)
        .price("+1 13:00", "+1 16:00", 0.1)
        .startAt(start);
  }

  /** The machine draws so much whenever it has power, and its plug reports every ten seconds. */
  private void draws(double watts, String until) {
    while (story.simulation().instant().isBefore(story.at(until))) {
      story.measure("dishwasher", Quantity.POWER, story.plug("dishwasher").isLit() ? watts : 0);
      story.simulation().tickAt(story.simulation().instant());
      story.simulation().runUntil(story.simulation().instant().plusSeconds(10));
    }
  }

  private void startIsPressedAt1118() {
    dishwasher("16:00", "11:15");
    draws(0.3, "11:18");
    draws(2000, "11:19");
  }

  @Test
  void
      it_is_cut_within_the_minute_restored_as_planned_followed_through_a_quiet_phase_and_learned() {
    startIsPressedAt1118();
    assertThat(story.job("dishwasher").reason())
        .asString()
        .startsWith("starts 13:00, 0.60 EUR instead of")
        .endsWith("its plug is off until then");

    draws(2000, "13:30");
    draws(3, "13:40");
    draws(400, "14:10");
    draws(3, "15:00");

    assertThat(story.switchings("dishwasher")).containsExactly("11:15 on", "11:18 off", "13:00 on");
    assertThat(story.snapshot().jobs())
        .singleElement()
        .satisfies(
            report -> {
              assertThat(report.job().state()).isEqualTo(JobState.DONE);
              assertThat(report.booking().kwh()).isCloseTo(1.2, within(0.01));
            });
    assertThat(story.stretches("dishwasher")).containsExactly("13:00-14:10");

    story.startAt("+1 09:00");
    draws(0.3, "+1 09:05");
    draws(2000, "+1 09:06");
    assertThat(story.snapshot().jobs().get(1).job().demand().duration())
        .isEqualTo(Duration.ofMinutes(70));
  }

  @Test
  void without_any_plan_its_power_is_back_in_time_for_the_deadline() {
    Config config =
        Config.parse(
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {dishwasher: {device: virtual, detect_start: yes, duration: 3h, done_by: 16:00}}",
            Path.of("home.yaml"));
    Inbox inbox = new Inbox();
    VirtualPlug plug = new VirtualPlug(true);
    List<String> off = new ArrayList<>();
    try (SqliteJournal journal = SqliteJournal.inMemory()) {
      Controller loop =
          new Controller(
              config.home(),
              config.tariff(),
              journal,
              DeviceBank.inline(config.home(), name -> plug, InstantSource.system(), inbox),
              inbox,
              neverSolved -> {});
      for (LocalTime time = LocalTime.of(11, 10); time.getHour() < 14; time = time.plusSeconds(1)) {
        boolean started = !time.isBefore(LocalTime.of(11, 18));
        inbox.measured(
            "dishwasher",
            Map.of(Quantity.POWER, (started && plug.isLit()) ? 2000.0 : 0),
            Duration.ofMinutes(1));
        loop.tick(time.atDate(LocalDate.of(2026, 1, 14)).toInstant(ZoneOffset.UTC));
        if (!plug.isLit()) {
          off.add(time.toString());
        }
      }
    }

    assertThat(off).startsWith("11:18:11").endsWith("12:59:59");
  }

  @Test
  void one_that_cannot_be_done_in_time_is_not_cut_and_says_why() {
    dishwasher("20:00", "19:15");
    draws(0.3, "19:21");
    draws(2000, "19:30");

    assertThat(story.switchings("dishwasher")).containsExactly("19:15 on");
    assertThat(story.job("dishwasher").reason())
        .asString()
        .contains("started 19:21", "by 20:00 and ends 22:21");
  }

  @Test
  void a_rise_soon_after_lull_started_may_be_the_end_of_a_soak_and_is_not_cut() {
    dishwasher("16:00", "11:15");
    draws(3, "11:30");
    draws(2000, "11:40");

    assertThat(story.switchings("dishwasher")).containsExactly("11:15 on");
    assertThat(story.job("dishwasher").reason()).asString().contains("did not see it begin");
  }

  @Test
  void a_plug_that_could_not_be_cut_in_the_first_minute_is_not_cut_later() {
    dishwasher("16:00", "11:15");
    draws(0.3, "11:18");
    story.plug("dishwasher").setReachable(false);
    draws(2000, "11:20");
    story.plug("dishwasher").setReachable(true);
    draws(2000, "11:30");

    assertThat(story.switchings("dishwasher")).containsExactly("11:15 on");
    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.RUNNING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"button", "page", "while Lull was down"})
  void it_runs_at_once_and_to_its_end_when_it_is_let_go(String how) {
    startIsPressedAt1118();

    if (how.equals("page")) {
      story.reply(story.inbox().command(new Command.RunNow(story.job("dishwasher").job().id())));
    } else {
      story.plug("dishwasher").pressButton();
    }
    if (how.startsWith("while")) {
      story.startAt("11:19:30");
    }
    draws(2000, "15:00");
    draws(2, "16:00");

    assertThat(story.switchings("dishwasher")).containsExactly("11:15 on", "11:18 off", "11:19 on");
    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.DONE);
  }

  @Test
  void a_restart_keeps_it_held_and_one_that_does_not_carry_on_is_reported_and_not_cut_again() {
    startIsPressedAt1118();
    story.startAt("12:00");
    draws(2, "13:30");
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("did not carry on");

    draws(2000, "14:00");

    assertThat(story.switchings("dishwasher")).containsExactly("11:15 on", "11:18 off", "13:00 on");
    assertThat(story.snapshot().warnings()).isEmpty();
  }

  @Test
  void in_a_metered_home_the_shares_still_add_up_to_the_bill_when_a_cycle_is_not_as_expected() {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nappliances: {dishwasher: {device: virtual, detect_start: yes, power: 2 kW, duration: 3h}}")
        .startAt("11:00");
    for (int step = 0; step <= 4 * 360; step++) {
      double watts = (step >= 60 && step < 420) ? 1000 : 0;
      story
          .measure("dishwasher", Quantity.POWER, watts)
          .measure(Site.GRID_METER, Quantity.POWER, watts);
      story.simulation().tickAt(story.at("11:00").plusSeconds(10L * step));
    }

    assertThat(story.snapshot().jobShares().paid()).isCloseTo(0.3, within(0.002));
    assertThat(story.snapshot().savings().paid()).isCloseTo(0.3, within(0.002));
  }

  private void carIs(boolean pluggedIn, String time) {
    story.runUntil(time).measure("car", Quantity.CONTACT, pluggedIn ? 1 : 0).leapTo(time);
  }

  @Test
  void plugging_a_car_in_makes_one_job_which_runs_past_a_deadline_that_is_too_near() {
    story
        .home(
            "car: {device: virtual, sensor: {driver: gpio, pin: 5, use: contact}, energy: 11 kWh, done_by: 08:00}")
        .price("00:00", "+3 00:00", 0.4)
        .startAt("00:00");
    carIs(false, "00:01");
    carIs(true, "07:50");
    assertThat(story.job("car").warning()).asString().contains("ends 08:50, 50 min late");

    story.runUntil("09:00").startAt("09:30");
    carIs(true, "09:31");
    assertThat(story.runUntil("+1 09:00").switchings("car"))
        .containsExactly("07:50 on", "08:50 off");

    carIs(false, "+1 10:00");
    carIs(true, "+1 18:00");
    carIs(false, "+1 18:20");
    story.runUntil("+1 18:30");
    assertThat(story.snapshot().jobs())
        .extracting(report -> report.job().state())
        .containsExactly(JobState.DONE, JobState.SKIPPED);
    assertThat(story.plug("car").isLit()).isFalse();
  }
}
