package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import energy.lull.drivers.TimedSwitch;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.device.WiredDevices;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.persistence.SqliteJournal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stop and a start, with plugs that have timers and relays that are slow to answer. */
class RebootTest {
  private static final String NIGHT_RATE =
      "zone: UTC\nprices: {price: [{price: 40 ct}, {price: 10 ct, hours: 02:00-05:00}]}\nappliances:\n  ";
  private static final String WASHER =
      "washer: {device: virtual, not_before: 18:00, done_by: 07:00}";

  @TempDir Path folder;
  private final TimerPlug plug = new TimerPlug();
  private final List<String> switchings = new ArrayList<>();
  private final Deque<Runnable> questions = new ArrayDeque<>();
  private Instant now = at("18:00");
  private Instant answersFrom = Instant.EPOCH;
  private Double celsius;
  private SqliteJournal journal;
  private Controller controller;
  private Inbox inbox;
  private String name;

  /** Like a Shelly's. */
  private final class TimerPlug implements TimedSwitch {
    private boolean on;
    private Instant flipsAt = Instant.MAX;

    @Override
    public void setOn(boolean next) {
      if (next != on) {
        switchings.add(LocalTime.ofInstant(now, ZoneOffset.UTC) + (next ? " on" : " off"));
      }
      on = next;
      flipsAt = Instant.MAX;
    }

    @Override
    public void setOnFor(boolean next, Duration time) {
      setOn(next);
      flipsAt = now.plus(time);
    }

    @Override
    public boolean isOn() {
      return on;
    }
  }

  @AfterEach
  void kill() {
    if (journal != null) {
      journal.close();
    }
    journal = null;
    controller = null;
    questions.clear();
  }

  private void start(String appliance, Wiring.Trait... traits) {
    Config config = Config.parse(NIGHT_RATE + appliance, Path.of("home.yaml"));
    Equipment equipment = config.home().equipment().get(0);
    name = equipment.name();
    inbox = new Inbox();
    WiredDevices devices = new WiredDevices();
    Wiring wiring =
        new Wiring(
            "plug",
            EnumSet.of(Wiring.Trait.SWITCH, traits),
            Set.of(),
            on -> {
              if (List.of(traits).contains(Wiring.Trait.EXCLUSIVE)) {
                plug.setOn(on);
              }
              return plug;
            });
    devices.add(equipment, wiring, questions::add, inbox);
    journal = SqliteJournal.open(folder.resolve("lull.db"), false);
    controller =
        new Controller(config.home(), config.tariff(), journal, devices, inbox, Runnable::run);
  }

  private void liveUntil(String time) {
    for (; now.isBefore(at(time)); now = now.plusSeconds(1)) {
      if (!now.isBefore(plug.flipsAt)) {
        plug.setOn(!plug.on);
      }
      if (controller != null && celsius != null && now.getEpochSecond() % 10 == 3) {
        inbox.measured(name, Map.of(Quantity.TEMPERATURE, celsius), Duration.ofMinutes(10));
      }
      settle();
    }
  }

  private void settle() {
    while (controller != null) {
      controller.tick(now);
      if (!questions.isEmpty() && !now.isBefore(answersFrom)) {
        questions.remove().run();
      }
      if (inbox.isEmpty()) {
        return;
      }
    }
  }

  private void stop(Consumer<Controller> how) {
    how.accept(controller);
    settle();
    assertThat(controller.hasHandedOver()).isTrue();
    assertThat(controller.unsafe()).isEmpty();
    kill();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void a_waiting_washer_waits_on_through_a_reboot(boolean clockInDoubt) {
    start(WASHER, Wiring.Trait.TIMES_OFF);
    liveUntil("19:00");
    stop(Controller::handOver);
    liveUntil("19:01:10");

    start(WASHER, Wiring.Trait.TIMES_OFF);
    if (clockInDoubt) {
      controller.doubtClock();
    }
    liveUntil("19:03");
    inbox.clockConfirmed();
    liveUntil("20:00");

    assertThat(switchings).isEmpty();
  }

  @Test
  void its_lease_gives_it_power_if_lull_stays_away() {
    start(WASHER, Wiring.Trait.TIMES_OFF);
    liveUntil("19:02");

    stop(Controller::handOver);
    liveUntil("20:00");

    assertThat(switchings).containsExactly("19:15 on");
  }

  @Test
  void so_does_a_clock_that_stays_in_doubt() {
    start(WASHER, Wiring.Trait.TIMES_OFF);
    liveUntil("19:00");
    kill();

    start(WASHER, Wiring.Trait.TIMES_OFF);
    controller.doubtClock();
    liveUntil("20:00");

    assertThat(switchings).containsExactly("19:15 on");
  }

  @Test
  void lull_safe_and_a_plug_without_a_timer_act_at_once() {
    start(WASHER, Wiring.Trait.TIMES_OFF);
    liveUntil("18:01");
    stop(Controller::leave);
    start(WASHER);
    liveUntil("18:01:30");
    stop(Controller::handOver);

    assertThat(switchings).containsExactly("18:01 on", "18:01:06 off", "18:01:30 on");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tank: {device: virtual, min_on: 30 min}",
        "pool pump: {device: virtual, runtime: 2h, min_on: 30 min, not_before: 12:00, done_by: 07:00}",
        "pool pump: {device: virtual, min_on: 30 min, not_before: 01:00, done_by: 07:00}"
      })
  void what_a_stop_has_switched_on_gets_a_whole_run_even_if_its_relay_answers_late(
      String appliance) {
    celsius = 62.0;
    start(appliance);
    liveUntil("19:00");
    stop(Controller::handOver);
    liveUntil("19:01:10");

    answersFrom = at("19:01:25");
    start(appliance);
    liveUntil("20:00");

    assertThat(switchings).containsExactly("19:00 on", "19:30 off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SWITCH", "EXCLUSIVE"})
  void a_heaters_run_and_pause_both_outlast_a_kill(Wiring.Trait trait) {
    String tank = "tank: {device: virtual, min_on: 30 min, min_off: 30 min}";
    celsius = 40.0;
    start(tank, trait);
    liveUntil("18:05");
    kill();
    celsius = 69.0;
    start(tank, trait);
    liveUntil("18:35");
    kill();
    celsius = 40.0;
    start(tank, trait);
    liveUntil("19:10");

    assertThat(switchings).containsExactly("18:00:03 on", "18:30 off", "19:00 on");
  }

  private static Instant at(String time) {
    return LocalTime.parse(time).atDate(LocalDate.of(2026, 1, 14)).toInstant(ZoneOffset.UTC);
  }
}
