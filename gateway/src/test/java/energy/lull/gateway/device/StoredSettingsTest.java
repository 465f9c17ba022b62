package energy.lull.gateway.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.BatteryControl.Setting;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.ExportLimiter;
import energy.lull.drivers.Power;
import energy.lull.drivers.peers.ModbusThing;
import energy.lull.gateway.model.home.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredSettingsTest {
  private static final Setting HOLD = new Setting(BatteryControl.Mode.HOLD, Power.ZERO);
  private static final Setting CHARGE = new Setting(BatteryControl.Mode.CHARGE, Power.ofKw(2));
  private static final int DISCHARGE_LIMIT = 33_047;
  private static final int EXPORT_LIMIT = 13_073;

  @TempDir Path folder;
  @AutoClose HybridHome home;

  private void connect(String preset) throws IOException {
    home = new HybridHome(preset, true, folder).connect();
  }

  private BatteryControl battery() throws DeviceException {
    return (BatteryControl) home.handle("battery").steerable();
  }

  private ExportLimiter inverter() throws DeviceException {
    return (ExportLimiter) home.handle(Site.SOLAR_METER).steerable();
  }

  private double feedInW() {
    return home.hybrid.make.feedInW(home.hybrid);
  }

  @Test
  void only_what_differs_is_written_and_normal_only_after_another_mode() throws Exception {
    connect("sungrow");
    battery().set(Setting.NORMAL);
    inverter().lift();
    battery().set(HOLD);
    for (int i = 0; i < 20; i++) {
      home.sleep(Duration.ofMinutes(3));
      battery().refresh();
    }

    assertThat(home.hybrid.writes).isEqualTo(Map.of(DISCHARGE_LIMIT, 1));
  }

  @Test
  void a_mode_that_the_inverter_has_lost_is_set_again() throws Exception {
    connect("sungrow");
    battery().set(CHARGE);
    home.hybrid.box.set(1, "holding", 13_049, 0, 204);

    home.sleep(Duration.ofMinutes(5));
    battery().refresh();

    assertThat(home.hybrid.make.battery(home.hybrid)).isEqualTo(Hybrid.Range.at(2000));
  }

  @Test
  void the_days_budget_outlasts_restarts_and_ends_in_the_normal_mode() throws Exception {
    connect("sungrow");
    for (int i = 0; i < 9; i++) {
      battery().set(HOLD);
      home.connect();
      battery().set(Setting.NORMAL);
    }

    assertThatThrownBy(() -> battery().set(HOLD)).hasMessageContaining("18 times today");
    assertThat(
            List.of(
                home.hybrid.writes.get(DISCHARGE_LIMIT), home.hybrid.box.get(1, DISCHARGE_LIMIT)))
        .containsExactly(18, 480);
    home.hybrid.now = home.hybrid.now.plus(Duration.ofDays(1));
    battery().set(HOLD);
    assertThat(home.hybrid.box.get(1, DISCHARGE_LIMIT)).isEqualTo(1);
  }

  @Test
  void a_mode_that_fails_halfway_is_taken_back() throws Exception {
    connect("sungrow");
    ModbusThing box = home.hybrid.box;
    box.onWrite =
        register -> {
          if (box.get(1, 13_049) == 2) {
            box.refusedFunctions.addAll(List.of(6, 16));
          }
        };

    assertThatThrownBy(() -> battery().set(CHARGE)).hasMessageContaining("refused");
    box.refusedFunctions.clear();
    box.onWrite = register -> {};
    home.connect();

    assertThat(battery().setting()).as("the next run knows").isEqualTo(CHARGE);
    battery().set(Setting.NORMAL);
    assertThat(box.get(1, 13_049)).isZero();
  }

  @Test
  void nothing_is_changed_that_cannot_be_noted() throws Exception {
    connect("sungrow");
    Files.createDirectories(folder.resolve("notes/in the way"));

    assertThatThrownBy(() -> battery().set(HOLD)).hasMessageContaining("check the disk");
    assertThat(home.hybrid.writes).isEmpty();
  }

  @Test
  void a_lingering_command_is_waited_out() throws Exception {
    connect("kostal");
    battery().set(CHARGE);
    battery().set(HOLD);
    for (int i = 0; i < 30; i++) {
      home.sleep(Duration.ofSeconds(4));
      battery().refresh();
    }

    assertThat(home.hybrid.make.battery(home.hybrid)).isEqualTo(Hybrid.Range.from(-0.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sungrow", "huawei", "solaredge", "deye", "deye hv"})
  void the_operators_limit_is_never_raised(String preset) throws Exception {
    connect(preset);
    inverter().limit(Power.ofKw(7));
    assertThat(home.hybrid.writes).isEmpty();
    inverter().limit(Power.ofKw(2));
    assertThat(feedInW()).isEqualTo(2000);

    home.connect();
    inverter().limit(Power.ofKw(7));

    assertThat(feedInW()).isEqualTo(Makes.OPERATORS_W);
  }

  @Test
  void a_limit_that_is_set_while_lull_curtails_stays() throws Exception {
    connect("sungrow");
    inverter().limit(Power.ZERO);
    home.hybrid.box.set(1, "holding", EXPORT_LIMIT, 2400);

    inverter().lift();

    assertThat(feedInW()).isEqualTo(2400);
  }

  @Test
  void a_limit_is_not_replaced_by_one_that_would_lapse() throws Exception {
    connect("sunspec");
    // Model 123 follows models of 60 and 30 registers.
    home.hybrid.box.set(1, "holding", 40_096 + 5, 7000).set(1, "holding", 40_096 + 9, 1);

    assertThatThrownBy(() -> inverter().limit(Power.ZERO))
        .hasMessageContaining("a limit that Lull did not set");
    assertThat(home.hybrid.writes).isEmpty();
  }

  @Test
  void a_mode_that_an_earlier_run_has_left_is_ended_and_not_renewed() throws Exception {
    connect("sungrow");
    battery().set(CHARGE);
    home.connect();

    battery().refresh();

    assertThat(home.hybrid.make.battery(home.hybrid)).isEqualTo(Hybrid.Range.from(-4800));
  }

  @Test
  void what_the_owner_sets_during_a_hold_is_what_comes_back() throws Exception {
    connect("victron");
    battery().set(HOLD);
    home.hybrid.box.set(100, "holding", 2901, 800);
    home.sleep(Duration.ofMinutes(5));
    battery().refresh();

    battery().set(Setting.NORMAL);

    assertThat(home.hybrid.box.get(100, 2901)).isEqualTo(800);
  }

  @Test
  void a_value_that_the_inverter_rounds_is_neither_rewritten_nor_taken_for_the_owners()
      throws Exception {
    connect("sungrow");
    ModbusThing box = home.hybrid.box;
    box.onWrite =
        register ->
            box.set(1, "holding", DISCHARGE_LIMIT, Math.max(50, box.get(1, DISCHARGE_LIMIT)));
    battery().set(HOLD);
    home.sleep(Duration.ofMinutes(5));
    battery().refresh();
    assertThat(box.heard).noneMatch(request -> request.contains(": 6 "));

    battery().set(Setting.NORMAL);

    assertThat(box.get(1, DISCHARGE_LIMIT)).isEqualTo(480);
  }

  @Test
  void a_write_that_does_not_show_yet_is_taken_back_all_the_same() throws Exception {
    connect("sungrow");
    ModbusThing box = home.hybrid.box;
    box.onWrite = register -> box.set(1, "holding", DISCHARGE_LIMIT, 480);
    battery().set(HOLD);
    box.heard.clear();

    battery().set(Setting.NORMAL);

    assertThat(box.heard).contains("1: 6 at 33047 x1");
  }

  @Test
  void a_way_back_that_is_ignored_is_not_forgotten() throws Exception {
    connect("sungrow");
    battery().set(HOLD);
    ModbusThing box = home.hybrid.box;
    box.onWrite = register -> box.set(1, "holding", DISCHARGE_LIMIT, 1);

    assertThatThrownBy(() -> battery().set(Setting.NORMAL))
        .hasMessageContaining("does not go back to 480");
    box.onWrite = register -> {};
    battery().set(Setting.NORMAL);

    assertThat(box.get(1, DISCHARGE_LIMIT)).isEqualTo(480);
  }

  @Test
  void another_kind_of_limit_that_is_switched_on_meanwhile_stays_on() throws Exception {
    connect("huawei");
    inverter().limit(Power.ZERO);
    home.hybrid.box.set(1, "holding", 47_415, 6);

    inverter().lift();

    assertThat(List.of(home.hybrid.box.get(1, 47_415), home.hybrid.box.get(1, 47_418)))
        .containsExactly(6, 700);
  }

  @Test
  void a_limit_that_is_set_meanwhile_does_not_lapse_by_lulls_timeout() throws Exception {
    connect("sunspec");
    inverter().limit(Power.ZERO);
    home.hybrid.box.set(1, "holding", 40_096 + 5, 6000);

    inverter().lift();
    home.sleep(Duration.ofHours(1));
    home.sleep(Duration.ZERO);

    assertThat(feedInW()).isEqualTo(4800 - 900);
  }

  @Test
  void the_notes_follow_an_inverter_to_its_new_address() throws Exception {
    connect("sungrow");
    battery().set(HOLD);
    String moved = home.wiring("battery").address().replace("127.0.0.1", "inverter.local");
    DeviceNotes notes = home.notes();

    notes.follow(Set.of(moved, home.wiring(Site.GRID_METER).address()));

    assertThat(notes.of(moved).notes()).containsEntry("battery found holding 33047", "480.0");
  }
}
