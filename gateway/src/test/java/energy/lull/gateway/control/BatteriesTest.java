package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.simulation.VirtualBattery;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A battery beside sun that nobody forecast, and on an inverter with a mind of its own. */
class BatteriesTest {
  private static final String EVENING_IS_DEAR =
      "prices: {price: [{price: 33 ct}, {price: 29 ct, hours: 10:00-16:00}], export: 5 ct}";
  private static final String SELLS =
      "prices: {price: 25 ct, export: [{price: 5 ct}, {price: 45 ct, hours: 12:00-14:00}]}";
  private static final String NIGHT_RATE =
      "prices: {price: [{price: 35 ct}, {price: 8 ct, hours: 03:00-05:00}]}\nbase_load: 1500 W";

  @RegisterExtension final Story story = new Story();

  private double sunKw;

  private VirtualBattery battery(String top, double holdsKwh) {
    story
        .config("zone: UTC\nmeter: virtual\n" + top + "\nappliances: {battery: {device: virtual}}")
        .inVirtualHouse()
        .house()
        .add((time, phase) -> phase == Phase.ALL ? -sunKw : 0);
    story.house().battery("battery").holds(holdsKwh);
    return story.house().battery("battery");
  }

  private String reason() {
    return story.snapshot().storages().get(0).reason().toString();
  }

  @Test
  void a_hold_takes_the_sun_and_forbids_discharging_again_when_it_has_gone() {
    battery(EVENING_IS_DEAR, 4);
    story.startAt("12:00").tickUntil("12:01");
    assertThat(reason()).startsWith("holds its charge");

    sunKw = 4;
    story.tickUntil("12:01:30");
    assertThat(story.trueKw(Site.GRID_METER)).isCloseTo(0, within(0.01));
    assertThat(reason()).contains("from the sun, and may not discharge");

    sunKw = -2;
    story.tickUntil("12:02:30");
    assertThat(story.trueKw("battery")).isCloseTo(0, within(0.01));
  }

  @Test
  void passing_clouds_do_not_wear_the_inverter_out() {
    battery(EVENING_IS_DEAR, 4);
    story.startAt("12:00");

    for (int second = 1; second <= 3600; second++) {
      sunKw = second % 120 < 60 ? 2 : 0;
      story.simulation().tickAt(story.at("12:00").plusSeconds(second));
    }

    assertThat(story.plug("battery").writes()).isLessThan(24);
    assertThat(story.house().reading(Site.GRID_METER, Quantity.EXPORTED)).isLessThan(0.2);
  }

  @Test
  void a_set_point_that_the_inverter_drops_is_set_again_and_is_no_override() {
    battery(NIGHT_RATE, 1).dropsSetPointAfter(Duration.ofSeconds(30));
    story.startAt("03:00");
    double kw = story.trueKw("battery");

    story.tickUntil("03:10");

    assertThat(story.snapshot().devices().get(0).override()).isNull();
    assertThat(story.trueKwh("battery")).isGreaterThan(0.85 * kw / 6).isGreaterThan(0.5);
    assertThat(story.sql("SELECT * FROM switchings")).hasSizeLessThan(5);
  }

  @Test
  void one_that_keeps_no_set_point_is_reported_and_not_written_to_without_end() {
    battery(NIGHT_RATE, 1).dropsSetPointAfter(Duration.ofSeconds(2));

    story.startAt("03:00").tickUntil("03:10");

    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("drops its set point");
    assertThat(story.plug("battery").writes()).isLessThan(15);
    assertThat(reason()).contains("where the plan is that it charges");
  }

  @Test
  void selling_beside_the_sun_stays_within_the_fuse_and_says_so() {
    battery(SELLS + "\nfuse: 1 x 25 A\nbase_load: 300 W", 10);
    story.startAt("12:00").tickUntil("12:01");
    assertThat(story.plug("battery").shownPower().watts()).isBetween(-5000.0, -4000.0);

    sunKw = 4;
    story.tickUntil("12:01:03");

    while (story.simulation().instant().isBefore(story.at("12:20"))) {
      assertThat(story.house().isOverTheFuse(story.simulation().instant())).isFalse();
      story.simulation().tickAt(story.simulation().instant().plusSeconds(1));
    }
    assertThat(story.trueKw("battery")).isBetween(-2.1, -1.5);
    assertThat(reason()).startsWith("discharges at 1.").contains("held back for the fuse");
  }

  @Test
  void one_that_the_guard_has_let_go_is_not_said_to_charge() {
    battery(NIGHT_RATE + "\nfuse: 9 kW", 3);
    story.startAt("03:00").tickUntil("03:01");
    assertThat(reason()).startsWith("charges at");

    sunKw = -10;
    story.tickUntil("03:02");

    assertThat(reason()).startsWith("discharges at 5.0 kW, held back for the fuse");
  }

  @Test
  void one_that_a_person_has_set_says_what_it_does() throws DeviceException {
    battery("prices: {price: 30 ct}", 8);
    story.startAt("12:00");

    story.plug("battery").setPower(Power.ofKw(-3));
    story.plug("battery").pressButton();
    story.tickUntil("12:01");

    assertThat(reason()).startsWith("discharges at 3.0 kW, set by hand");
  }
}
