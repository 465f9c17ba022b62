package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.testing.Story;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Homes in which a careless plan costs more than none. */
class NoHarmTest {
  @RegisterExtension final Story story = new Story();

  @Test
  void on_a_flat_tariff_a_solar_battery_is_left_to_itself() {
    story
        .config(
            "zone: UTC\nprices: {price: 32 ct, export: 8 ct}\nmeter: virtual\nsolar: 8 kWp\nappliances: {battery: {device: virtual}}")
        .on("2026-09-15");

    story.inVirtualHouse().startAt("00:00").runUntil("+5 00:00");

    assertThat(story.switchings("battery")).isEmpty();
    assertThat(story.sql("SELECT at FROM switchings WHERE watts <> 0")).isEmpty();
  }

  @Test
  void a_battery_is_not_emptied_into_the_grid_for_the_last_hour_of_a_plan() {
    story.config(
        "zone: UTC\nprices: {price: 32 ct, export: 8 ct}\nmeter: virtual\nbase_load: 50 W\nappliances: {battery: {device: virtual}}");

    story.inVirtualHouse().startAt("00:00").runUntil("01:00");

    Timetable timetable = story.snapshot().timetable();
    assertThat(timetable.problem().gridKw(timetable.plan().powerKw()).stream())
        .allMatch(kw -> kw > -1e-6);
  }

  /**
   * At 2 kW, 8 of the 20 kWh fit into the cheap hours. At 5 kW all do, which saves 2.40 a night.
   */
  @ParameterizedTest
  @CsvSource({"2026-11-01, 5", "2026-11-29, 2"})
  void the_peak_is_raised_only_while_enough_nights_are_left_to_pay_for_it(String day, double kw) {
    story
        .config(
            "zone: UTC\nprices: {price: [{price: 32 ct}, {price: 12 ct, hours: 01:00-05:00}], capacity: {price: 4.40 EUR/kW, at_least: 2 kW}}\nbase_load: 1 W\nmeter: virtual\nappliances: {car: {device: virtual, energy: 20 kWh, max_power: 5 kW, min_power: 1.4 kW, phases: 1}}")
        .on(day);

    story.inVirtualHouse().startAt("17:00").runUntil("+1 08:00");

    assertThat(story.highestKw("17:00", "+1 08:00")).isCloseTo(kw, within(0.2));
  }

  @Test
  void where_hours_are_billed_a_short_run_above_the_peak_is_free() {
    story
        .config(
            "zone: UTC\nprices: {price: [{price: 40 ct}, {price: 10 ct, hours: 01:00-01:30}], capacity: {price: 40 EUR/kW, at_least: 2.5 kW, measure: three highest hours}}\nbase_load: 1 W\nmeter: virtual\nappliances: {car: {device: virtual, energy: 2 kWh, max_power: 5 kW, min_power: 1.4 kW, phases: 1}}")
        .on("2026-11-29");

    story.inVirtualHouse().startAt("17:00").runUntil("+1 00:59");
    double before = story.trueKwh("car");
    story.runUntil("+1 01:30");

    assertThat(story.trueKwh("car") - before).isGreaterThan(1.7);
  }

  @Test
  void the_minimum_pause_holds_from_one_days_job_to_the_next() {
    story.home(
        "pump: {type: runtime, device: virtual, power: 2 kW, runtime: 2h, min_on: 2h, min_off: 3h, not_before: 00:00, done_by: 00:00}");
    story
        .price("00:00", "+2 00:00", 0.40)
        .price("21:45", "23:45", 0.10)
        .price("+1 00:00", "+1 02:00", 0.11);

    story.startAt("14:00").runUntil("+1 12:00");

    assertThat(story.switchings("pump")).containsExactly("22:00 on", "02:00 off");
    assertThat(story.snapshot().savings().paid()).isCloseTo(0.99, within(0.001));
  }

  @Test
  void a_heater_without_a_meter_is_not_booked_for_the_time_that_its_thermostat_has_cut_it_off() {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nappliances: {tank: {type: tank, device: virtual, legionella: no, volume: 50 l, power: 2 kW, daily_use: 1 kWh, min_on: 1h, min_temperature: 50 °C, max_temperature: 60 °C}}")
        .startAt("11:59");

    // The rest of the home draws 400 W. The heater is done after 18 minutes.
    for (int minute = 0; minute <= 60; minute++) {
      story
          .measure("tank", Quantity.TEMPERATURE, Math.min(60, 50 + minute / 1.8))
          .measure(Site.GRID_METER, Quantity.POWER, minute < 18 ? 2400 : 400)
          .measure(
              Site.GRID_METER, Quantity.IMPORTED, (0.4 * minute + 2 * Math.min(18, minute)) / 60)
          .leapTo(LocalTime.NOON.plusMinutes(minute).toString());
    }

    assertThat(story.switchings("tank")).contains("12:00 on");
    assertThat(story.sql("SELECT 4 * base FROM metered"))
        .hasSizeGreaterThan(2)
        .allSatisfy(row -> assertThat(Double.parseDouble(row.get(0))).isCloseTo(0.4, within(0.2)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "volume: 200 l, power: 2 kW, cop: 3, min_on: 30 min, min_temperature: 42 °C, max_temperature: 55 °C",
        "volume: 50 l, power: 2 kW, daily_use: 2 kWh, min_temperature: 50 °C, max_temperature: 60 °C"
      })
  void a_tank_with_a_narrow_band_is_planned_and_its_own_thermostat_ends_a_run(String tank) {
    story.config(
        "zone: UTC\nprices: {price: [{price: 40 ct}, {price: 10 ct, hours: 01:00-05:00}]}\nappliances: {tank: {type: tank, device: virtual, legionella: no, "
            + tank
            + "}}");
    story.inVirtualHouse().startAt("12:00").runUntil("+2 05:00");
    Thermal thermal = (Thermal) story.snapshot().storages().get(0).equipment();
    assertThat(story.house().celsius("tank")).isBetween(thermal.maxC() - 2, thermal.maxC() + 1);

    for (int hour = 6; hour < 24; hour++) {
      story.runUntil("+2 " + LocalTime.of(hour, 0));
      assertThat(story.house().celsius("tank")).isBetween(thermal.minC() - 3, thermal.maxC() + 1);
      assertThat(story.snapshot().storages().get(0).warning()).isNull();
    }
  }
}
