package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.testing.Story;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fuse, groups and the capacity tariff. */
class LimitsTest {
  private static final String TOP =
      "zone: Europe/Vienna\nprices: {source: awattar, area: AT}\nbase_load: 400 W\n";

  @RegisterExtension final Story story = new Story();

  private void start(String yaml) {
    story
        .config(TOP + yaml)
        .price("00:00", "+2 00:00", 0.4)
        .price("+1 02:00", "+1 03:00", 0.1)
        .price("+1 03:00", "+1 04:00", 0.2)
        .startAt("16:00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fuse: 11.5 kW | the fuse",
        "groups: {L1: {limit: 11.5 kW, appliances: [car, dishwasher]}} | the limit of L1"
      })
  void a_job_that_waits_for_another_says_so(String limit, String words) {
    start(
        limit
            + "\nappliances:\n  car: {device: virtual, energy: 11 kWh, min_power: 11 kW}\n  dishwasher: {device: virtual, power: 2 kW, duration: 1h}");

    assertThat(story.job("dishwasher").reason())
        .asString()
        .isEqualTo(
            "starts 03:00, 0.40 EUR instead of 0.80 at 19:00; waits for car, which needs "
                + words
                + " until 03:00");
    assertThat(story.runUntil("+1 08:00").switchings("car"))
        .containsExactly("02:00 on", "03:00 off");
    assertThat(story.switchings("dishwasher")).containsExactly("03:00 on", "04:00 off");
  }

  @Test
  void the_fuse_is_held_against_peak_power_and_not_the_slots_mean() {
    start(
        """
        fuse: 4 kW
        appliances:
          dishwasher: {device: virtual, profile: [2 kW for 3 min, 100 W for 57 min]}
          dryer: {device: virtual, profile: [2 kW for 3 min, 100 W for 57 min], not_before: 19:00, done_by: 07:00}
        """);

    assertThat(story.job("dishwasher").runs().start())
        .isNotEqualTo(story.job("dryer").runs().start());
  }

  @Test
  void an_offer_that_would_break_the_fuse_is_vetoed() {
    start(
        "fuse: 4 kW\nappliances:\n  dishwasher: {device: virtual, power: 2 kW, duration: 1h}\n  dryer: {device: virtual, not_before: 19:00, done_by: 07:00}");

    assertThat(story.offer("a", "dryer", "22:00", -0.1).accepted()).isTrue();
    assertThat(story.offer("b", "dishwasher", "22:00", -0.1).reason())
        .asString()
        .contains("over its fuse");
  }

  @Test
  void where_the_fuse_leaves_too_little_the_lower_priority_ends_late_and_no_later_than_it_must() {
    start(
        """
        fuse: 4 kW
        appliances:
          dishwasher: {device: virtual, power: 2 kW, duration: 1h, not_before: 19:00, done_by: 20:00, priority: 6}
          dryer: {device: virtual, power: 3 kW, duration: 1h, not_before: 19:00, done_by: 20:00}
        """);
    assertThat(story.job("dishwasher").warning()).asString().endsWith("ends 21:00, 1 h late");

    assertThat(story.runUntil("23:00").switchings("dryer"))
        .containsExactly("19:00 on", "20:00 off");
    assertThat(story.switchings("dishwasher")).containsExactly("20:00 on", "21:00 off");
  }

  @ParameterizedTest
  @CsvSource({"highest quarter hour, 6", "three highest hours, 2"})
  void the_months_peak_so_far_is_already_paid_for_and_is_booked_once(
      String measure, double alreadyKw) {
    story
        .config(
            "zone: UTC\nmeter: virtual\nprices: {price: 0, capacity: {price: 3 EUR/kW, measure: "
                + measure
                + "}}\nappliances: {}")
        .on("2026-01-31")
        .startAt("18:50");
    double counter = 0;
    for (int quarter = 0; quarter <= 16; quarter++) {
      // Hours of 3, 2, 1 and 0.5 kWh, with 1.5 kWh in the first quarter hour.
      counter +=
          quarter == 0
              ? 0
              : quarter == 1 ? 1.5 : new double[] {0.5, 0.5, 0.25, 0.125}[(quarter - 1) / 4];
      story
          .measure(Site.GRID_METER, Quantity.POWER, 0)
          .measure(Site.GRID_METER, Quantity.IMPORTED, counter);
      story.leapTo(LocalTime.of(19, 0).plusMinutes(15L * quarter).toString());
    }

    assertThat(story.startAt("23:30").snapshot().timetable().problem().grid().peak())
        .extracting(Peak::pricePerKw, Peak::alreadyKw)
        .containsExactly(3.0, alreadyKw);
    assertThat(story.snapshot().savings().paid()).isCloseTo(3 * alreadyKw, within(1e-4));
    assertThat(
            story.runUntil("+1 00:00").snapshot().timetable().problem().grid().peak().alreadyKw())
        .isZero();
  }

  @Test
  void late_in_the_month_under_a_capacity_tariff_the_car_charges_slowly() {
    story
        .config(
            """
        zone: UTC
        meter: virtual
        prices: {price: [{price: 30 ct}, {price: 10 ct, hours: 02:00-04:00}], capacity: {price: 3.5 EUR/kW, at_least: 5 kW}}
        appliances: {car: {device: virtual, energy: 20 kWh}}
        """)
        .on("2026-01-30")
        .startAt("16:00");

    assertThat(story.job("car").runs().list()).allMatch(run -> run.power().kw() <= 4.501);
    assertThat(story.job("car").reason()).asString().endsWith("is held back by the month's peak");
  }

  @Test
  void a_car_that_its_group_makes_late_charges_from_the_first_moment() {
    start(
        "groups: {grid operator: {limit: 4.2 kW, appliances: [car]}}\nappliances:\n  car: {device: virtual, energy: 21 kWh, not_before: 18:00, done_by: 22:00}");

    assertThat(story.runUntil("+1 08:00").switchings("car"))
        .containsExactly("18:00 on", "23:00 off");
  }

  @Test
  void the_margin_for_the_base_load_yields_to_a_tank_that_would_starve() {
    start("fuse: 1 x 16 A\nmeter: virtual\nappliances: {tank: {device: virtual}}");
    story.measure("tank", Quantity.TEMPERATURE, 44);

    assertThat(story.leapTo("16:20").plug("tank").isLit()).isTrue();
  }

  @Test
  void a_freezing_tank_is_served_first_and_within_its_groups_limit() {
    start(
        "groups: {L1: {limit: 4.2 kW, appliances: [car, tank]}}\nappliances:\n  tank: {device: virtual, priority: 9}\n  car: {device: virtual, priority: 1, not_before: 16:00, done_by: 19:00}");
    story.measure("tank", Quantity.TEMPERATURE, 60);
    assertThat(story.leapTo("16:01").plug("car").isLit()).isTrue();

    story.measure("tank", Quantity.TEMPERATURE, 4);
    story.leapTo("16:20");

    assertThat(story.plug("tank").isLit()).isTrue();
    assertThat(story.plug("car").isLit()).isFalse();
  }

  @Test
  void a_tank_that_gets_nothing_says_why() {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nfuse: 4 kW\nbase_load: 2 kW\nappliances: {tank: {device: virtual}}")
        .startAt("12:00");
    story.measure("tank", Quantity.TEMPERATURE, 46);

    assertThat(story.leapTo("12:20").snapshot().storages().get(0).reason())
        .asString()
        .isEqualTo("gets nothing in the next 24 h; is held back by the fuse");
  }
}
