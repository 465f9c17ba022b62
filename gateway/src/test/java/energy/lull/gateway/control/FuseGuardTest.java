package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FuseGuardTest {
  private static final String TOP = "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\n";
  private static final String CAR =
      "  car: {device: virtual, energy: 40 kWh, max_power: 7.4 kW, not_before: 12:00, done_by: 18:00}\n";
  private static final String PUMP =
      "  pool pump: {device: virtual, power: 2 kW, runtime: 6h, min_off: 0, not_before: 12:00, done_by: 18:00, priority: 7}\n";
  private static final String DRYER =
      "  dryer: {device: virtual, power: 2 kW, duration: 2h, not_before: 12:00, done_by: 14:00}\n";

  @RegisterExtension final Story story = new Story();
  private final Map<String, Double> ratedW = Map.of("pool pump", 2000.0, "dryer", 2000.0);

  private double draw(String name) {
    return story.plug(name).isLit()
        ? ratedW.getOrDefault(name, story.plug(name).shownPower().watts())
        : 0;
  }

  /** The meter reports each second, with so much drawn beside Lull's loads. */
  private void seconds(int count, IntToDoubleFunction othersW) {
    for (int second = 0; second < count; second++) {
      meterShows(othersW.applyAsDouble(second) + draw("car") + draw("pool pump") + draw("dryer"));
    }
  }

  private void meterShows(double watts) {
    story.inbox().measured(Site.GRID_METER, Map.of(Quantity.POWER, watts), Duration.ofSeconds(30));
    story.simulation().tickAt(story.simulation().instant().plusSeconds(1));
  }

  private void phasesShow(double l1W, double l2W, double l2A, String time) {
    story
        .inbox()
        .measured(
            Site.GRID_METER,
            Map.of(
                Quantity.POWER_L1,
                l1W,
                Quantity.POWER_L2,
                l2W,
                Quantity.POWER_L3,
                0.0,
                Quantity.CURRENT_L2,
                l2A),
            Duration.ofMinutes(5));
    story.leapTo(time);
  }

  private void start(String yaml) {
    story.config(TOP + yaml).startAt("11:59:50");
    seconds(60, second -> 100);
  }

  @Test
  void adjustable_loads_are_lowered_first_then_loads_are_shed_by_priority_and_all_come_back() {
    start("fuse: 13 kW\nappliances:\n" + CAR + PUMP + DRYER);
    assertThat(draw("car") + draw("pool pump") + draw("dryer")).isGreaterThan(10_000);

    seconds(2, second -> 5000);
    assertThat(draw("car")).isBetween(3500.0, 4000.0);
    assertThat(draw("pool pump") + draw("dryer")).isEqualTo(4000);

    seconds(30, second -> 9000);
    assertThat(List.of(draw("car"), draw("pool pump"), draw("dryer")))
        .containsExactly(1380.0, 0.0, 2000.0);
    assertThat(story.job("pool pump").reason()).asString().contains("held back for the fuse");

    seconds(180, second -> 100);
    assertThat(draw("car") + draw("pool pump") + draw("dryer")).isGreaterThan(10_000);
    assertThat(
            story.sql(
                "SELECT DISTINCT appliance FROM switchings WHERE cause = 'fuse' AND watts = 0"))
        .containsExactly(List.of("pool pump"));
  }

  @Test
  void a_charger_that_the_meter_shows_before_it_reports_itself_stays_on() {
    start("fuse: 10 kW\nappliances:\n" + CAR.replace("40 kWh", "44.4 kWh"));

    for (int second = 0; second < 120; second++) {
      story.measure("car", Quantity.POWER, 0);
      meterShows(7900);
      assertThat(draw("car")).isEqualTo(7400);
    }
  }

  @Test
  void a_car_that_takes_four_seconds_to_follow_costs_no_other_load_its_power() {
    start("fuse: 13 kW\nappliances:\n" + CAR + PUMP + DRYER);
    double before = 5000 + draw("car") + 4000;

    IntStream.range(0, 4).forEach(second -> meterShows(before));
    seconds(20, second -> 5000);

    assertThat(story.switchings("pool pump")).containsExactly("12:00 on");
  }

  @Test
  void an_oven_whose_thermostat_clicks_does_not_make_a_load_chatter() {
    start("fuse: 4.5 kW\nappliances:\n" + PUMP);

    seconds(3600, second -> second % 200 < 100 ? 3000 : 100);

    assertThat(story.switchings("pool pump"))
        .containsExactly("12:00 on", "12:00 off", "12:03 on", "12:04 off");
  }

  @Test
  void a_start_waits_for_room_and_a_cycle_that_was_shed_gets_the_rest_of_its_time() {
    story.config(TOP + "fuse: 4.5 kW\nappliances:\n" + DRYER).startAt("11:59:50");
    seconds(130, second -> 3000);
    seconds(480, second -> 100);
    seconds(240, second -> 3000);
    seconds(120, second -> 100);

    assertThat(story.switchings("dryer")).containsExactly("12:02 on", "12:10 off", "12:15 on");
    assertThat(story.runUntil("15:00").job("dryer").runs().duration())
        .isEqualTo(Duration.ofHours(2));
  }

  @Test
  void with_a_silent_meter_the_car_charges_slowly_and_the_plan_knows_it() {
    start("fuse: 13 kW\nappliances:\n" + CAR + DRYER);

    story.leapTo("12:02").leapTo("12:02:01");

    assertThat(List.of(draw("car"), draw("dryer"))).containsExactly(1380.0, 2000.0);
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("meter is silent");
    assertThat(story.job("car").warning()).asString().contains("late");
    seconds(5, second -> 100);
    assertThat(draw("car")).isGreaterThan(6000);
  }

  @Test
  void one_phase_over_its_share_sheds_only_what_is_on_it() {
    story
        .config(
            TOP
                + "fuse: 3 x 16 A\nappliances:\n"
                + PUMP.replace("}", ", phase: L1}")
                + DRYER.replace("}", ", phase: L2}"))
        .startAt("12:00");
    phasesShow(100, 100, 0.5, "12:00:01");
    assertThat(draw("dryer")).isEqualTo(2000);

    phasesShow(2100, 3500, 17, "12:01:00");
    phasesShow(2110, 3500, 17, "12:01:01");

    assertThat(List.of(draw("pool pump"), draw("dryer"))).containsExactly(2000.0, 0.0);
  }

  /**
   * A kettle on L1, and an oven on L2 that heats up and then clicks on and off; at other times each
   * day.
   */
  private static final class Kitchen implements VirtualHouse.Surprises, Simulation.Actor {
    private final NavigableMap<Instant, Double> kettle = new TreeMap<>(Map.of(Instant.EPOCH, 0.0));
    private final NavigableMap<Instant, Double> oven = new TreeMap<>(kettle);

    Kitchen(Instant from, int days) {
      Random random = new Random(4);
      for (int day = 0; day < days; day++) {
        Instant midnight = from.plus(Duration.ofDays(day));
        for (int hour = 0; hour < 24; hour += 3) {
          Instant at = midnight.plusSeconds(3600L * hour + random.nextInt(10_000));
          kettle.putAll(Map.of(at, 2.2, at.plusSeconds(120 + random.nextInt(120)), 0.0));
        }
        Instant at = midnight.plusSeconds(3600 * 11 + random.nextInt(3600 * 11));
        for (int click = 0; click < 8; click++) {
          oven.put(at, 2.8);
          at = at.plusSeconds(click == 0 ? 700 : 40 + random.nextInt(60));
          oven.put(at, 0.0);
          at = at.plusSeconds(60 + random.nextInt(180));
        }
      }
    }

    @Override
    public double kw(Instant time, Phase phase) {
      // A heater follows the mains voltage, so a live meter seldom shows one value twice.
      double wavering = 1 + 0.002 * Math.sin((double) time.getEpochSecond());
      return wavering
          * (phase == Phase.L1
              ? kettle.floorEntry(time).getValue()
              : phase == Phase.L2 ? oven.floorEntry(time).getValue() : 0);
    }

    @Override
    public void act(Instant now, Snapshot seen, Inbox inbox) {}

    @Override
    public Instant nextAct(Instant now) {
      return Stream.of(kettle.higherKey(now), oven.higherKey(now))
          .filter(Objects::nonNull)
          .reduce(Instant.MAX, Times::earlier);
    }
  }

  @Test
  @Tag("slow")
  void a_month_with_a_kettle_and_an_oven_is_never_over_the_fuse_for_long() {
    story
        .config(
            """
        zone: UTC
        prices: {price: [{price: 35 ct}, {price: 20 ct, hours: 11:00-15:00}, {price: 15 ct, hours: 21:00-06:00}]}
        fuse: 3 x 16 A
        meter: virtual
        base_load: 400 W
        appliances:
          car: {device: virtual, energy: 30 kWh}
          dishwasher: {device: virtual, phase: L1}
          dryer: {device: virtual, phase: L2}
          pool pump: {device: virtual, phase: L1}
          dehumidifier: {device: virtual, phase: L2}
        """)
        .inVirtualHouse()
        .startAt("00:00");
    Kitchen kitchen = new Kitchen(story.at("00:00"), 30);
    story.house().add(kitchen);
    story.simulation().add(kitchen);
    List<Long> overloads = new ArrayList<>();
    story
        .simulation()
        .add(
            new Simulation.Actor() {
              private Instant overSince;

              @Override
              public void act(Instant now, Snapshot seen, Inbox inbox) {
                look(now);
              }

              @Override
              public Instant nextAct(Instant now) {
                look(now);
                return Instant.MAX;
              }

              private void look(Instant now) {
                boolean over = story.house().isOverTheFuse(now);
                if (!over && overSince != null) {
                  overloads.add(Duration.between(overSince, now).toSeconds());
                }
                overSince = over ? Objects.requireNonNullElse(overSince, now) : null;
              }
            });

    story.runUntil("+30 08:00");

    assertThat(overloads).hasSizeGreaterThan(50).allMatch(seconds -> seconds <= 7);
    assertThat(
            story.sql(
                "SELECT state, warning FROM jobs JOIN ledger ON job = id WHERE jobs.appliance = 'car'"))
        .hasSizeGreaterThanOrEqualTo(30)
        .containsOnly(Arrays.asList("done", null));
  }
}
