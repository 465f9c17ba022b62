package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.device.WiredDevices;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.persistence.SqliteJournal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A GPIO line is driven from the moment that it is claimed, so it can never be found on. */
class ClaimedLineTest {
  private static final Config CONFIG =
      Config.parse(
          """
          zone: UTC
          prices: {source: awattar, area: AT}
          appliances:
            dishwasher: {device: virtual, duration: 1h}
          """,
          Path.of("home.yaml"));

  @TempDir Path folder;
  private final VirtualPlug relay = new VirtualPlug(false);
  private final List<String> levels = new ArrayList<>();
  private Instant now;

  @Test
  void a_waiting_cycle_that_was_left_on_for_long_runs_its_whole_time_from_the_start() {
    runAndStop("14T18:00:00", "14T19:30:00");

    runAndKill("14T20:00:00", "15T07:00:00");

    assertThat(levels).containsExactly("19:30 on", "21:00 off");
  }

  @Test
  void after_a_quick_restart_it_waits_on() {
    runAndStop("14T18:00:00", "14T19:30:00");

    runAndKill("14T19:30:20", "15T07:00:00");

    assertThat(levels).containsExactly("19:30 on", "19:30 off", "02:00 on", "03:00 off");
  }

  @Test
  void a_line_that_was_left_off_has_begun_nothing() {
    runAndKill("14T18:00:00", "14T19:30:00");

    runAndKill("14T22:00:00", "15T07:00:00");

    assertThat(levels).containsExactly("02:00 on", "03:00 off");
  }

  @Test
  void with_no_job_open_it_is_not_driven_on_even_for_a_moment() throws DeviceException {
    runAndStop("14T12:00:00", "14T12:30:00");
    relay.setOn(false);
    long writes = relay.writes();

    runAndKill("14T13:00:00", "14T14:00:00");

    assertThat(relay.writes()).isEqualTo(writes);
  }

  @Test
  void a_power_cut_in_mid_cycle_is_not_counted_as_run() throws DeviceException {
    runAndKill("14T18:00:00", "15T02:20:00");
    relay.setOn(false);

    runAndKill("15T04:00:00", "15T07:00:00");

    // Its last record is of 02:15.
    assertThat(levels).containsExactly("02:00 on", "04:00 on", "04:45 off");
  }

  private void runAndKill(String from, String until) {
    run(from, until, controller -> {});
  }

  private void runAndStop(String from, String until) {
    run(from, until, Controller::handOver);
  }

  private void run(String from, String until, Consumer<Controller> atTheEnd) {
    Inbox inbox = new Inbox();
    WiredDevices devices = new WiredDevices();
    devices.add(CONFIG.home().equipment().get(0), line(), Runnable::run, inbox);
    inbox.prices(
        MarketPrice.byQuarter(
            List.of(
                new PricePoint(at("14T12:00:00"), at("15T02:00:00"), 0.3),
                new PricePoint(at("15T02:00:00"), at("15T03:00:00"), 0.1),
                new PricePoint(at("15T03:00:00"), at("16T00:00:00"), 0.3)),
            false));
    try (SqliteJournal journal = SqliteJournal.open(folder.resolve("lull.db"), false)) {
      Controller controller =
          new Controller(CONFIG.home(), CONFIG.tariff(), journal, devices, inbox, Runnable::run);
      now = at(from);
      settle(controller, inbox);
      while (now.isBefore(at(until))) {
        now = Times.earlier(controller.nextChange(now), at(until));
        settle(controller, inbox);
      }
      atTheEnd.accept(controller);
      settle(controller, inbox);
    }
  }

  private void settle(Controller controller, Inbox inbox) {
    do {
      boolean wasOn = relay.isLit();
      controller.tick(now);
      if (relay.isLit() != wasOn) {
        levels.add(CONFIG.home().formats().time(now) + (wasOn ? " off" : " on"));
      }
    } while (!inbox.isEmpty());
  }

  private Wiring line() {
    return new Wiring(
        "GPIO 17",
        Set.of(Wiring.Trait.EXCLUSIVE, Wiring.Trait.SWITCH),
        Set.of(),
        on -> {
          if (relay.isLit() != on) {
            relay.setOn(on);
          }
          return relay;
        });
  }

  private static Instant at(String dayAndTime) {
    return Instant.parse("2026-01-" + dayAndTime + "Z");
  }
}
