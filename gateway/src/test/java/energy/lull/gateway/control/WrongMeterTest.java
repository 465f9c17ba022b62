package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.simulation.VirtualCar;
import energy.lull.gateway.simulation.VirtualSensors;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fuse guard with a meter that is late, wrong or silent, and with loads that measure nothing.
 */
class WrongMeterTest {
  private static final String HOME =
      """
      zone: UTC
      prices: {price: 30 ct}
      meter: virtual
      base_load: 200 W
      fuse: 3 x 16 A
      appliances:
        dishwasher: {device: virtual, power: 1 kW, duration: 3h, phase: L1, not_before: 12:00, done_by: 15:00}
        dryer: {device: virtual, power: 1 kW, duration: 3h, phase: L2, not_before: 12:00, done_by: 15:00}
        car: {device: virtual, energy: 60 kWh, phases: 3, not_before: 12:00, done_by: 17:00}
      """;

  @RegisterExtension final Story story = new Story();

  private double ovenKw;

  private VirtualSensors home(String yaml) {
    story
        .config(yaml)
        .inVirtualHouse()
        .house()
        .add((time, phase) -> phase == Phase.ALL ? ovenKw : 0);
    return story.house().sensors();
  }

  private void charging() {
    story.house().car("car").plugIn(VirtualCar.Session.ORDINARY);
    story.startAt("11:59").tickUntil("12:10");
  }

  private long secondsOverTheFuseUntil(String time) {
    long seconds = 0;
    while (story.simulation().instant().isBefore(story.at(time))) {
      story.simulation().tickAt(story.simulation().instant().plusSeconds(1));
      seconds += story.house().isOverTheFuse(story.simulation().instant()) ? 1 : 0;
    }
    return seconds;
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "6, 1", "10, 1", "0, 10"})
  void a_late_or_slow_meter_costs_only_the_car_its_power(int late, int period) {
    home(HOME).delayMeter(Duration.ofSeconds(late), Duration.ofSeconds(period));
    charging();
    assertThat(story.trueKw("car")).isGreaterThan(7);

    ovenKw = 6;

    assertThat(secondsOverTheFuseUntil("12:15")).isBetween(1L, late + period + 2L);
    assertThat(story.trueKw("car")).isZero();
    assertThat(story.switchings("dishwasher")).containsExactly("12:00 on");
    assertThat(story.switchings("dryer")).containsExactly("12:00 on");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7})
  @Tag("slow")
  void its_delay_is_learned_and_outlasts_a_restart(int late) {
    home(HOME).delayMeter(Duration.ofSeconds(late), Duration.ofSeconds(1));
    charging();

    for (int hour = 12; hour < 17; hour++) {
      story.runUntil(hour + ":29").tickUntil(hour + ":30");
      ovenKw = 9;
      story.tickUntil(hour + ":31");
      ovenKw = 0;
    }
    story.startAt("17:00");

    assertThat(story.snapshot().meterTrust().delay().toSeconds()).isBetween(late + 1L, late + 3L);
  }

  @Test
  void a_load_that_has_stopped_by_itself_is_not_shed_for_again_by_a_late_meter() {
    home(HOME).delayMeter(Duration.ofSeconds(10), Duration.ofSeconds(1));
    charging();

    ovenKw = 6;
    story.tickUntil("12:10:04").house().car("car").unplug();
    story.tickUntil("12:12");

    assertThat(story.switchings("dishwasher")).containsExactly("12:00 on");
    assertThat(story.switchings("dryer")).containsExactly("12:00 on");
  }

  @Test
  void what_a_stop_left_on_is_not_shed_for_again_by_a_late_meter() {
    home(HOME.replace("12:00, done_by: 17:00", "18:00, done_by: 23:00"))
        .delayMeter(Duration.ofSeconds(6), Duration.ofSeconds(1));
    charging();
    ovenKw = 6;
    story.simulation().stop();

    story.startAt("12:11").tickUntil("12:12");

    assertThat(story.trueKw("car")).isZero();
    assertThat(story.switchings("dishwasher")).noneMatch(each -> each.endsWith("off"));
  }

  @Test
  void one_spike_sheds_nothing() {
    VirtualSensors sensors = home(HOME);
    charging();
    int writes = story.plug("car").writes();

    sensors.glitch(Site.GRID_METER, Quantity.POWER_L1, 20_000);
    story.tickUntil("12:11");

    assertThat(story.plug("car").writes()).isEqualTo(writes);
    assertThat(story.switchings("dishwasher")).containsExactly("12:00 on");
  }

  @ParameterizedTest
  @CsvSource({
    "-1, backwards",
    "0.001, kW read as W",
    "0.1, unit",
    "1000, W read as kW",
    "0, stuck"
  })
  void a_wrong_meter_is_named_with_its_cause_and_the_car_is_kept_low(double factor, String cause) {
    home(HOME).scale(Site.GRID_METER, factor);

    charging();

    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("grid meter", cause);
    assertThat(story.trueKw("car")).isLessThan(4.2);
    assertThat(story.snapshot().meter()).isNull();
  }

  @Test
  void one_that_shows_ten_times_the_truth_is_named_before_it_has_made_the_loads_chatter() {
    home(HOME.replaceAll("  car.*\n", "")).scale(Site.GRID_METER, 10);

    story.startAt("11:59").tickUntil("12:10");

    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("many times");
    assertThat(story.switchings("dryer"))
        .hasSizeLessThanOrEqualTo(3)
        .last()
        .asString()
        .endsWith("on");
  }

  @Test
  void one_clamp_that_is_reversed_is_named_by_its_phase() {
    home(HOME).scale(Site.GRID_METER, Quantity.POWER_L3, -1);

    charging();

    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("backwards on L3");
  }

  @Test
  void a_meter_that_freezes_is_believed_again_when_it_moves() {
    VirtualSensors sensors = home(HOME);
    story.house().car("car").plugIn(VirtualCar.Session.ORDINARY.sleeping(Duration.ofMinutes(5)));
    story.startAt("11:59").tickUntil("12:02");

    sensors.freeze(Site.GRID_METER);
    assertThat(story.tickUntil("12:07").snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("stuck");
    sensors.mend(Site.GRID_METER);

    assertThat(story.tickUntil("12:10").snapshot().warnings()).isEmpty();
    assertThat(story.trueKw("car")).isGreaterThan(7);
  }

  @Test
  void one_that_freezes_in_mid_charge_is_found_out_by_a_probe() {
    VirtualSensors sensors = home(HOME);
    charging();

    sensors.freeze(Site.GRID_METER);

    assertThat(story.tickUntil("12:12").snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("stuck");
  }

  @Test
  void an_oven_that_clicks_against_a_load_does_not_frame_the_meter() {
    story
        .config(HOME.replaceAll("  (dryer|car).*\n", "").replace("duration: 3h", "duration: 2 min"))
        .inVirtualHouse()
        .house()
        .add(
            (time, phase) ->
                phase == Phase.L2 && !story.span("12:00", "12:02").contains(time) ? 1 : 0);

    story.startAt("11:59").tickUntil("12:04");

    assertThat(story.snapshot().warnings()).isEmpty();
  }

  @Test
  void a_stop_switches_on_only_what_the_fuse_has_room_for() {
    home(
        HOME.replaceAll("  d.*\n", "").replace("12:00", "16:00")
            + "  pool pump: {device: virtual, not_before: 18:00, power: 500 W}");
    ovenKw = 9;
    story.startAt("12:00").tickUntil("12:01").simulation().stop();

    assertThat(story.house().isOverTheFuse(story.at("12:01"))).isFalse();
    assertThat(story.plug("pool pump").isLit()).isTrue();
  }

  @Test
  void a_plug_that_falls_silent_is_no_step_that_a_steady_meter_has_missed() {
    VirtualSensors sensors = home(HOME.replace("1 kW", "2 kW").replaceAll("  car.*\n", ""));
    story.startAt("11:59").tickUntil("12:02");
    sensors.freeze(Site.GRID_METER);
    story.tickUntil("12:05");

    sensors.leaveOut("dryer", Quantity.values());

    assertThat(story.tickUntil("12:08").snapshot().warnings()).isEmpty();
  }

  @Test
  void a_large_unknown_load_that_starts_with_a_known_one_is_no_wrong_unit() {
    home(HOME.replace("16 A", "63 A").replace("1 kW", "600 W").replaceAll("  car.*\n", ""));
    story.startAt("11:59").tickUntil("12:00");

    ovenKw = 21;

    assertThat(story.tickUntil("12:02").snapshot().warnings()).isEmpty();
  }

  @Test
  void panels_that_the_config_does_not_name_are_no_fault_of_the_meter() {
    home(HOME);
    ovenKw = -7;
    charging();

    assertThat(story.snapshot().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void after_a_restart_with_a_silent_meter_a_car_that_was_shed_stays_off(boolean tidily) {
    VirtualSensors sensors = home(HOME.replaceAll("  d.*\n", ""));
    charging();
    ovenKw = 9;
    story.tickUntil("12:11");
    if (tidily) {
      story.simulation().stop();
    }

    sensors.leaveOut(Site.GRID_METER, Quantity.values());
    story.startAt("12:11:30");

    assertThat(secondsOverTheFuseUntil("12:30")).isZero();
    ovenKw = 0;
    sensors.mend(Site.GRID_METER);
    assertThat(story.tickUntil("12:32").trueKw("car")).isGreaterThan(7);
  }

  @Test
  void a_meter_that_stays_dead_does_not_keep_the_car_empty() {
    VirtualSensors sensors = home(HOME.replaceAll("  d.*\n", ""));
    charging();
    ovenKw = 9;
    story.tickUntil("12:11");
    sensors.leaveOut(Site.GRID_METER, Quantity.values());

    assertThat(story.startAt("12:12").runUntil("13:00").trueKw("car"))
        .isCloseTo(4.14, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"12:00:10", "12:05"})
  void a_relay_that_reports_nothing_is_shed_before_a_cycle_is_cut(String time) {
    home(HOME.replaceAll(
            "  car.*",
            "  pool pump: {device: virtual, power: 2 kW, runtime: 3h, phase: L1, not_before: 12:00, done_by: 15:00}"))
        .measureNothing("pool pump");
    story.startAt("11:59").tickUntil(time);

    ovenKw = 3;

    assertThat(secondsOverTheFuseUntil("12:08")).isBetween(1L, 30L);
    assertThat(story.plug("pool pump").isLit()).isFalse();
    assertThat(story.switchings("dishwasher")).containsExactly("12:00 on");
  }

  @Test
  void a_small_load_is_spared_if_a_large_one_has_to_go_anyway() {
    home(
        """
        zone: UTC
        prices: {price: 30 ct}
        meter: virtual
        base_load: 100 W
        fuse: 5 kW
        appliances:
          dehumidifier: {device: virtual, power: 300 W, priority: 8, not_before: 12:00, done_by: 15:00}
          pool pump: {device: virtual, power: 3 kW, priority: 7, not_before: 12:00, done_by: 16:00}
        """);
    story.startAt("11:59").tickUntil("12:02");

    ovenKw = 3;
    story.tickUntil("12:03");

    assertThat(story.plug("pool pump").isLit()).isFalse();
    assertThat(story.switchings("dehumidifier")).containsExactly("12:00 on");
  }

  @Test
  void a_car_that_takes_less_than_its_setting_is_lowered_from_what_it_takes() {
    home(HOME.replace("power: 1 kW", "power: 100 W"));
    story.house().car("car").plugIn(VirtualCar.Session.ORDINARY.takingAtMost(7));
    story.startAt("12:00").runUntil("12:04").tickUntil("12:05");
    assertThat(story.trueKw("car")).isCloseTo(7, within(0.01));

    ovenKw = 3.8;
    story.tickUntil("12:05:10");

    assertThat(story.trueKw("car")).isBetween(5.0, 6.8);
  }
}
