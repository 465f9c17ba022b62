package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Switch;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Devices that are dead, deaf, or switched by hand. */
class ActuatorsTest {
  @RegisterExtension final Story story = new Story();

  private void flat(String appliances) {
    story.home(appliances).price("00:00", "+3 00:00", 0.3);
  }

  @Test
  void the_same_plan_for_100_ticks_writes_nothing() {
    flat("car: {device: virtual, energy: 44 kWh}");
    story.startAt("17:00").runUntil("18:00");
    int writes = story.plug("car").writes();

    IntStream.rangeClosed(1, 100)
        .forEach(minute -> story.runUntil(LocalTime.of(18, 0).plusMinutes(minute).toString()));

    assertThat(writes).isEqualTo(2);
    assertThat(story.plug("car").writes()).isEqualTo(writes);
  }

  @Test
  void a_dead_device_is_shown_and_its_job_counts_only_once_it_answers() {
    flat(
        """
        dishwasher: {device: virtual}
        car: {device: virtual, energy: 22 kWh}
        """);
    story.plug("dishwasher").setReachable(false);

    story.startAt("17:00").runUntil("21:00");
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .containsExactly("dishwasher: the virtual plug does not answer.");
    assertThat(story.switchings("car")).containsExactly("18:00 on", "20:00 off");

    story.plug("dishwasher").setReachable(true);
    story.runUntil("21:00:10").runUntil("+1 08:00");
    assertThat(story.snapshot().warnings()).isEmpty();
    assertThat(story.switchings("dishwasher")).containsExactly("21:00 on", "22:45 off");
  }

  @Test
  void a_job_whose_device_never_answers_is_missed_and_books_nothing() {
    flat("dishwasher: {device: virtual}\ncar: {device: virtual}");
    story.plug("dishwasher").setReachable(false);
    story.plug("car").setReachable(false);

    story.startAt("17:00").runUntil("+1 08:00");

    assertThat(Stream.of("dishwasher", "car").map(story::job))
        .extracting(JobReport::reason)
        .map(Message::toString)
        .containsOnly("did not run by 07:00");
    assertThat(story.snapshot().savings()).isEqualTo(Savings.NONE);
  }

  @Test
  void a_plug_switched_off_by_hand_stays_off_until_the_override_ends() {
    flat("pool pump: {device: virtual}");
    story.startAt("07:00").runUntil("09:00");

    story.plug("pool pump").pressButton();
    story.runUntil("09:00:10").startAt("09:30").runUntil("11:00");

    assertThat(story.plug("pool pump").isLit()).isFalse();
    assertThat(story.snapshot().devices().get(0).override().until())
        .isEqualTo(story.at("11:00:10"));
    assertThat(story.stretches("pool pump")).containsExactly("08:00-09:00", "11:15-14:14");
    assertThat(story.runUntil("23:00").job("pool pump").runs().duration())
        .isEqualTo(Duration.ofHours(4));
  }

  @Test
  void a_plug_switched_on_by_hand_runs_the_waiting_job_now_and_only_once() {
    flat("dishwasher: {device: virtual, duration: 3h}");
    story.price("+1 02:00", "+1 05:00", 0.1).startAt("17:00").runUntil("20:00");

    story.plug("dishwasher").pressButton();
    story.runUntil("20:00:10").runUntil("+1 08:00");

    assertThat(story.switchings("dishwasher")).containsExactly("20:00 on", "23:00 off");
    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.DONE);
  }

  @Test
  void a_plug_that_comes_back_from_an_outage_switched_off_is_no_override() {
    flat("pool pump: {device: virtual}");
    story.startAt("07:00").runUntil("09:00");

    story.plug("pool pump").setReachable(false);
    story.plug("pool pump").pressButton();
    story.runUntil("09:30");
    story.plug("pool pump").setReachable(true);
    story.runUntil("09:30:10");

    assertThat(story.plug("pool pump").isLit()).isTrue();
    assertThat(story.runUntil("23:00").stretches("pool pump"))
        .containsExactly("08:00-09:00", "09:30-12:30");
  }

  @Test
  void power_for_half_a_minute_to_choose_a_programme_keeps_the_cheap_hour() {
    flat("dishwasher: {device: virtual}");
    story.price("+1 02:00", "+1 03:45", 0.1).startAt("17:00").runUntil("19:10");

    story.plug("dishwasher").pressButton();
    story.runUntil("19:10:10").runUntil("19:10:30").plug("dishwasher").pressButton();

    assertThat(story.runUntil("19:10:40").runUntil("+1 08:00").stretches("dishwasher"))
        .containsExactly("02:00-03:45");
  }

  @Test
  void stopping_does_not_switch_on_what_a_person_has_switched_off() {
    flat("washer: {device: virtual}");
    story.startAt("07:00").runUntil("08:30").plug("washer").pressButton();

    story.runUntil("08:31").simulation().stop();

    assertThat(story.plug("washer").isLit()).isFalse();
  }

  @Test
  void one_wrong_reading_of_a_plugs_state_is_no_hand() {
    Config config =
        Config.parse(
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {pool pump: {device: virtual}}",
            Path.of("home.yaml"));
    AtomicBoolean lies = new AtomicBoolean();
    VirtualPlug relay = new VirtualPlug(false);
    Switch plug =
        new Switch() {
          @Override
          public void setOn(boolean on) throws DeviceException {
            relay.setOn(on);
          }

          @Override
          public boolean isOn() {
            return relay.isLit() ^ lies.getAndSet(false);
          }
        };
    try (SqliteJournal journal = SqliteJournal.inMemory()) {
      Simulation home =
          new Simulation(
              config.home(),
              config.tariff(),
              journal,
              name -> plug,
              Instant.parse("2026-01-14T09:00:00Z"));
      home.runUntil(home.instant().plusSeconds(60));

      lies.set(true);
      home.runUntil(home.instant().plusSeconds(60));

      assertThat(lies).isFalse();
      assertThat(home.snapshot().devices().get(0).override()).isNull();
      assertThat(relay.writes()).isEqualTo(1);
    }
  }
}
