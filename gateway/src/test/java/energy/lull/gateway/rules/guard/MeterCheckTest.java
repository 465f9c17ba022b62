package energy.lull.gateway.rules.guard;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Power;
import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Coincidences that must neither convict a sound meter nor shield a wrong one. */
class MeterCheckTest {
  private final MeterCheck check = new MeterCheck(Power.ofKw(60));
  private Instant now = Instant.parse("2026-01-14T12:00:00Z");
  private double assumedW;
  private Double batteryW;

  private void lasts(int seconds, double loadsW, double... phasesW) {
    for (int second = 0; second < seconds; second++) {
      now = now.plusSeconds(1);
      check.take(
          new MeterSample(
              now,
              DoubleStream.of(phasesW).sum(),
              phasesW.length == 3 ? DoubleStream.of(phasesW).boxed().toList() : List.of(),
              loadsW,
              assumedW,
              batteryW,
              false));
    }
  }

  @Test
  void a_car_that_yields_to_an_oven_and_comes_back_after_it_is_no_wrong_unit() {
    lasts(60, 4180, 4460);
    lasts(600, 0, 3880);
    lasts(60, 4180, 4460);

    assertThat(check.fault()).isEmpty();
  }

  @Test
  void loads_that_trade_places_on_two_phases_in_the_sun_are_no_reversed_clamp() {
    lasts(60, -3110, 1320, -910, 1290);
    lasts(60, 1410, 3610, -910, -910);

    assertThat(check.fault()).isEmpty();
  }

  @Test
  void a_load_that_starts_as_a_battery_slows_down_gives_a_late_meter_its_time() {
    batteryW = 4650.0;
    lasts(90, 0, 5000);
    batteryW = 3350.0;
    lasts(5, 1070, 5000);

    assertThat(check.fault()).isEmpty();
  }

  @Test
  void a_meter_that_froze_near_zero_is_found_while_a_battery_charges_from_the_grid() {
    batteryW = 0.0;
    lasts(60, 0, 2);
    batteryW = 5000.0;
    lasts(60, 0, 2);

    assertThat(check.fault()).isPresent();
  }

  @Test
  void a_heater_that_measures_nothing_hides_no_later_step_from_a_frozen_meter() {
    assumedW = 2200;
    lasts(90, 0, 8070);
    assumedW = 0;
    lasts(90, 0, 8070);
    lasts(60, 1240, 8070);

    assertThat(check.fault()).contains(MeterFault.FROZEN);
  }

  @Test
  void a_clamp_that_is_turned_round_later_does_not_pass_for_panels() {
    lasts(60, 0, 600);
    lasts(60, 2000, 2600);
    lasts(120, 0, -620);
    lasts(30, 1570, -2190);

    assertThat(check.fault()).contains(MeterFault.REVERSED);
  }

  @Test
  void a_meter_in_kw_is_found_while_the_sun_covers_most_of_the_load() {
    lasts(60, -1000, -0.72);
    lasts(30, 980, 1.26);

    assertThat(check.fault()).contains(MeterFault.TOO_LOW);
  }

  @Test
  void so_is_a_reversed_one() {
    lasts(60, -2220, 1820);
    lasts(30, 780, -1170);

    assertThat(check.fault()).contains(MeterFault.REVERSED);
  }

  @Test
  void a_reversed_meter_is_not_cleared_by_a_resting_heater_that_goes_off_as_a_pump_starts() {
    assumedW = 2200;
    lasts(90, 3000, -3400);
    assumedW = 0;
    lasts(30, 4070, -4470);

    assertThat(check.fault()).contains(MeterFault.REVERSED);
  }

  @Test
  void and_a_reversed_one_while_the_home_feeds_in_throughout() {
    lasts(60, -2720, 2440);
    lasts(30, -3920, 3640);

    assertThat(check.fault()).contains(MeterFault.REVERSED);
  }

  @Test
  void also_when_the_step_is_on_one_phase() {
    lasts(60, -1940, 876, -365, 877);
    lasts(30, -3181, 876, 876, 877);

    assertThat(check.fault()).contains(MeterFault.REVERSED);
  }

  @Test
  void a_reading_from_before_the_loads_are_known_is_no_level() {
    lasts(1, -1620, 1140);
    assumedW = 1100;
    lasts(30, -1620, -260);

    assertThat(check.fault()).isEmpty();
  }
}
