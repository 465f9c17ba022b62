package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.testing.Story;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tanks, rooms and batteries. */
class StoragesTest {
  @RegisterExtension final Story story = new Story();

  private void nightRate(String more) {
    story.config(
        "zone: Europe/Vienna\nprices: {price: [{price: 40 ct}, {price: 10 ct, hours: 01:00-05:00}]}\n"
            + more);
  }

  private void read(String time, double celsius) {
    story.measure("tank", Quantity.TEMPERATURE, celsius);
    story.leapTo(time);
  }

  private List<Double> levelsUntil(String time) {
    List<Double> levels = new ArrayList<>();
    story.simulation().add((now, seen, inbox) -> levels.add(seen.storages().get(0).level()));
    story.runUntil(time);
    return levels;
  }

  @Test
  void a_tank_that_wobbles_around_its_limit_does_not_chatter() {
    nightRate("appliances: {tank: {device: virtual}}");
    story.startAt("12:00");

    for (double limit : List.of(45.0, 52.2, 68.0, 70.0)) {
      LocalTime from =
          LocalTime.ofInstant(story.simulation().instant(), ZoneId.of("Europe/Vienna"));
      IntStream.rangeClosed(1, 120)
          .forEach(
              step ->
                  read(
                      from.plusSeconds(30L * step).toString(),
                      limit + (step % 2 == 0 ? 0.1 : -0.1)));
    }

    List<List<String>> pauses =
        story.sql(
            "SELECT unixepoch(at) - unixepoch(lag(at) OVER (ORDER BY line)) FROM switchings WHERE cause = 'plan'");
    assertThat(pauses.subList(1, pauses.size()))
        .isNotEmpty()
        .allMatch(seconds -> Integer.parseInt(seconds.get(0)) >= 14 * 60);
  }

  @ParameterizedTest
  @CsvSource({"yes, true", "no, false"})
  void after_a_week_of_low_temperatures_the_hot_cycle_still_happens(
      String legionella, boolean hot) {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {tank: {device: virtual, min_temperature: 35 C, daily_use: 3 kWh, legionella: "
                + legionella
                + "}}")
        .inVirtualHouse()
        .startAt("12:00");

    assertThat(levelsUntil("+3 12:00")).allMatch(celsius -> celsius < 60);
    story.startAt("+3 12:05");
    assertThat(levelsUntil("+7 12:00").stream().anyMatch(celsius -> celsius >= 60)).isEqualTo(hot);
  }

  @Test
  void frost_outranks_a_hand_that_switched_it_off() {
    nightRate("appliances: {tank: {device: virtual}}");
    story.startAt("12:00");
    read("12:01", 20);
    story.plug("tank").pressButton();

    read("12:02", 6);
    read("12:30", 6);
    assertThat(story.plug("tank").isLit()).isFalse();

    read("12:35", 4.9);
    read("12:36", 5.1);
    assertThat(story.plug("tank").isLit()).isTrue();
    assertThat(story.snapshot().storages().get(0).warning())
        .asString()
        .isEqualTo("heats against frost");
  }

  @Test
  void a_silent_thermometer_hands_the_tank_to_its_own_thermostat() {
    nightRate("appliances: {tank: {device: virtual}}");
    story.startAt("11:00");
    read("12:00", 67);
    assertThat(story.plug("tank").isLit()).isFalse();

    story.runUntil("12:11");

    assertThat(story.plug("tank").isLit()).isTrue();
    assertThat(story.snapshot().storages().get(0).warning())
        .asString()
        .contains("thermometer is silent");
  }

  @ParameterizedTest
  @CsvSource({
    "tank, 2026-01-14, 0.3489, 0.002",
    "heat pump, 2026-01-14, 8, 0.15",
    "air conditioner, 2026-07-14, 6, 0"
  })
  @Tag("slow")
  void it_stays_in_its_band_and_learns_a_home_that_is_not_as_configured(
      String type, String date, double capacity, double loss) {
    nightRate(
        "meter: virtual\nappliances: {"
            + type
            + ": {device: virtual"
            + (loss == 0 ? ", min_temperature: 16 C, max_temperature: 20 C" : "")
            + "}}");
    story.on(date).inVirtualHouse().startAt("12:00");
    Thermal thermal = story.snapshot().home().thermals().get(0);

    assertThat(levelsUntil("+10 12:00"))
        .allSatisfy(celsius -> assertThat(celsius).isBetween(thermal.minC(), thermal.maxC()));

    // The virtual house holds a fifth more heat than configured, and loses three tenths more.
    List<String> learned = story.sql("SELECT capacity, loss FROM thermal_models").get(0);
    assertThat(Double.parseDouble(learned.get(0)) / capacity).isCloseTo(1.2, within(0.1));
    if (type.equals("heat pump")) {
      assertThat(Double.parseDouble(learned.get(1)) / loss).isCloseTo(1.3, within(0.15));
    }
    assertThat(story.snapshot().savings().saved()).isPositive();
  }

  @Test
  void a_battery_is_filled_at_night_and_left_to_itself_by_day() {
    nightRate("meter: virtual\nbase_load: 300 W\nappliances: {battery: {device: virtual}}");
    story.inVirtualHouse().startAt("00:00").runUntil("+2 05:00");
    assertThat(story.snapshot().storages().get(0).level()).isGreaterThan(6);

    story.runUntil("+2 12:00");

    assertThat(story.plug("battery").isLit()).isFalse();
    assertThat(story.snapshot().meter().grid().kw()).isCloseTo(0, within(1e-6));
    assertThat(story.snapshot().savings().saved()).isGreaterThan(2);
  }

  @Test
  void a_home_in_which_nothing_is_steered_saves_nothing_and_pays_its_bill() {
    nightRate("meter: virtual\nappliances: {}");

    story.inVirtualHouse().startAt("00:00").runUntil("+1 00:00");

    assertThat(story.snapshot().savings().saved()).isZero();
    assertThat(story.snapshot().savings().paid()).isBetween(3.0, 6.0);
  }

  @Test
  void a_tank_that_cannot_reach_sixty_degrees_is_not_forced_for_ever() {
    nightRate("appliances: {tank: {device: virtual}}");
    story.startAt("12:00");
    read("12:00", 56);
    read("+7 10:00", 56);
    assertThat(story.snapshot().storages().get(0).warning()).asString().contains("heats to 60 °C");

    read("+7 16:00", 56);

    assertThat(story.snapshot().storages().get(0).warning())
        .asString()
        .contains("turn its own thermostat up");
  }

  @Test
  void one_reading_neither_heats_at_the_dear_price_nor_proves_a_hot_cycle() {
    nightRate("appliances: {tank: {device: virtual}}");
    story.startAt("12:00");
    read("12:00", 59);
    read("+3 12:00", 59);
    int writes = story.plug("tank").writes();

    for (double wrong : List.of(0.0, 85.0, 20.0, 60.2)) {
      story
          .measureOnce("tank", Quantity.TEMPERATURE, wrong)
          .simulation()
          .tickAt(story.simulation().instant().plusSeconds(10));
      story
          .measureOnce("tank", Quantity.TEMPERATURE, 59)
          .simulation()
          .tickAt(story.simulation().instant().plusSeconds(10));
    }
    read("+3 12:08", 59);
    read("+3 12:15", 59);

    assertThat(story.plug("tank").writes()).isEqualTo(writes);
    assertThat(story.sql("SELECT last_hot FROM thermal_models"))
        .isNotEmpty()
        .allMatch(row -> Instant.parse(row.get(0)).isBefore(story.at("+3 12:00")));
  }
}
