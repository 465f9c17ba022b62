package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.testing.Story;
import java.time.LocalTime;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SurplusChargingTest {
  @RegisterExtension final Story story = new Story();

  private void shine(int fromMinute, int untilMinute, IntToDoubleFunction surplusKw) {
    for (int minute = fromMinute; minute < untilMinute; minute++) {
      double carKw = story.plug("car").isLit() ? story.plug("car").shownPower().kw() : 0;
      story.measure(
          Site.GRID_METER, Quantity.POWER, 1000 * (carKw - surplusKw.applyAsDouble(minute)));
      story.leapTo(LocalTime.of(10, 0).plusMinutes(minute).toString());
    }
  }

  private void car(String export) {
    story
        .config(
            """
        zone: UTC
        meter: virtual
        solar: 8 kWp
        prices: {price: [{price: 40 ct}, {price: 20 ct, hours: 01:00-05:00}], export: EXPORT}
        appliances: {car: {device: virtual, energy: 20 kWh, follow_sun: yes, not_before: 08:00, done_by: 07:00}}
        """
                .replace("EXPORT", export))
        .startAt("09:00");
  }

  @Test
  void a_car_takes_a_surplus_that_no_plan_foresaw_and_rides_out_passing_clouds() {
    car("5 ct");

    shine(0, 30, minute -> minute % 4 == 0 ? 3 : 5);
    assertThat(story.switchings("car")).isEmpty();

    shine(30, 50, minute -> 6 + 0.1 * (minute % 2));
    assertThat(story.plug("car").writes()).isEqualTo(2);
    assertThat(story.job("car").reason()).asString().contains("follows the sun");

    shine(50, 80, minute -> minute % 10 < 3 ? 1 : 6);
    shine(80, 100, minute -> 1);
    assertThat(story.switchings("car")).containsExactly("10:34 on", "11:25 off");
    assertThat(story.runUntil("+1 07:00").job("car").booking().kwh()).isCloseTo(20, within(0.01));
  }

  @Test
  void it_does_not_where_feeding_in_earns_more_than_the_night_costs() {
    car("30 ct");

    shine(0, 30, minute -> 6);

    assertThat(story.switchings("car")).isEmpty();
  }

  @Test
  void after_a_day_of_sun_a_job_is_planned_on_it_and_says_so() {
    story
        .config(
            """
        zone: Europe/Vienna
        meter: virtual
        solar: 20 kWp
        prices: {price: 30 ct, export: 5 ct}
        appliances: {washer: {device: virtual, schedule: on request}}
        """)
        .on("2026-06-14")
        .inVirtualHouse()
        .startAt("00:00")
        .runUntil("+1 01:00");

    story.ask("washer", "+1 20:00");

    assertThat(story.job("washer").reason())
        .asString()
        .endsWith("instead of 0.27 at 01:00; runs on solar");
  }
}
