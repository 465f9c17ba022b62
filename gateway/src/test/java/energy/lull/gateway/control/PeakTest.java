package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.testing.Story;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under a capacity tariff, the running quarter hour stays below the peak that is paid for. */
class PeakTest {
  @RegisterExtension final Story story = new Story();

  /** Ovens and kettles that are on between two times. */
  private void home(String appliance, double kw, String from, String until) {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct, capacity: {price: 4.40 EUR/kW, at_least: 4 kW}}\nmeter: virtual\nbase_load: 100 W\nappliances: {"
                + appliance
                + "}")
        .inVirtualHouse()
        .house()
        .add(
            (time, phase) -> phase == Phase.ALL && story.span(from, until).contains(time) ? kw : 0);
    story.startAt("18:00");
  }

  @Test
  void a_car_with_hours_to_spare_pauses_for_the_oven_and_is_still_ready() {
    home(
        "car: {device: virtual, energy: 20 kWh, phases: 1, max_power: 16 A}",
        3.5,
        "19:05",
        "19:50");

    story.runUntil("19:00").tickUntil("19:20");
    assertThat(story.trueKw("car")).isZero();
    assertThat(story.job("car").reason()).asString().contains("the month's peak");
    story.tickUntil("20:00").runUntil("+1 07:00");

    assertThat(story.highestKw("18:00", "+1 07:00")).isLessThanOrEqualTo(4);
    assertThat(story.trueKwh("car")).isCloseTo(20, within(0.01));
  }

  @Test
  void one_without_time_to_spare_does_not() {
    home(
        "car: {device: virtual, energy: 11 kWh, phases: 1, max_power: 16 A, done_by: 21:00}",
        3.5,
        "19:05",
        "19:50");

    story.runUntil("19:00").tickUntil("20:00").runUntil("21:00");

    assertThat(story.trueKwh("car")).isGreaterThan(10.9);
  }

  @ParameterizedTest
  @CsvSource({"19:02:30, 1", "19:50, 2"})
  void a_pump_rides_out_a_kettle_and_yields_to_an_oven(String until, int switchings) {
    home(
        "pool pump: {device: virtual, power: 3 kW, min_on: 0, not_before: 18:00, done_by: 17:00}",
        3,
        "19:01",
        until);

    story.runUntil("19:00").tickUntil("19:15");

    assertThat(story.switchings("pool pump")).hasSize(switchings);
    assertThat(story.highestKw("18:00", "19:15")).isLessThanOrEqualTo(4);
  }

  @Test
  void a_quarter_hour_that_a_wrong_clock_has_stretched_is_no_peak() {
    story
        .config("zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nappliances: {}")
        .startAt("18:45");

    AtomicInteger minutesLived = new AtomicInteger();
    // At 19:00 the clock turns out to be an hour ahead.
    IntStream.concat(IntStream.rangeClosed(45, 60), IntStream.rangeClosed(1, 90))
        .forEach(
            minute -> {
              story
                  .inbox()
                  .measured(
                      Site.GRID_METER,
                      Map.of(
                          Quantity.POWER,
                          2000.0,
                          Quantity.IMPORTED,
                          minutesLived.incrementAndGet() / 30.0),
                      Duration.ofMinutes(10));
              story.leapTo(LocalTime.of(18, 0).plusMinutes(minute).toString());
            });

    assertThat(story.highestKw("18:00", "20:00")).isCloseTo(2, within(0.01));
  }
}
