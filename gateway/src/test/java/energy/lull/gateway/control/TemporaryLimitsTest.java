package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.testing.Story;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TemporaryLimitsTest {
  private static final String CAR =
      "car: {device: virtual, energy: 22 kWh, max_power: 11 kW, min_power: 2 kW, not_before: 18:00, done_by: 06:00}\n";
  private static final String PUMPS =
      "pump a: {type: pool pump, device: virtual, power: 2 kW, runtime: 8h, min_on: 1h, not_before: 18:00, done_by: 11:00}\npump b: {type: pool pump, device: virtual, power: 2 kW, runtime: 8h, min_on: 1h, not_before: 18:00, done_by: 11:00}\n";
  private static final Pay REBATE = new Pay.Rebate(20, 12, 1, 0.5);

  @RegisterExtension final Story story = new Story();

  /** On a flat tariff, so that each job starts when its window opens, at 18:00. */
  private Story home(String top, String appliances) {
    return story
        .config(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\n"
                + top
                + "\nappliances:\n"
                + appliances.indent(2))
        .inVirtualHouse()
        .startAt("12:00");
  }

  private String limitTo(double kw, int minutes) {
    return story.command(new Command.SetLimit(Power.ofKw(kw), Duration.ofMinutes(minutes)));
  }

  private double kw(String appliance) {
    return story.plug(appliance).isLit() ? story.plug(appliance).shownPower().kw() : 0;
  }

  private void contact(boolean closed) {
    story
        .inbox()
        .measured(
            Site.GRID_CONTACT, Map.of(Quantity.CONTACT, closed ? 1.0 : 0), Duration.ofDays(1));
  }

  @Test
  void a_limit_starts_now_shows_in_the_problem_and_outlives_a_restart() {
    home("", CAR).runUntil("18:30");

    String id = limitTo(3, 60);

    assertThat(kw("car")).isLessThanOrEqualTo(3);
    assertThat(
            ProblemWriter.write(story.snapshot().timetable().problem())
                .get("importLimitKw")
                .valueStream()
                .limit(4))
        .allMatch(kw -> kw.asDouble() == 3);
    story.runUntil("18:50").startAt("18:51").runUntil("19:29");
    assertThat(kw("car")).isLessThanOrEqualTo(3);
    story.runUntil("+1 06:00");
    assertThat(story.limit(id).delivery().peak().kw()).isLessThanOrEqualTo(3);
    assertThat(story.job("car").booking().kwh()).isCloseTo(22, within(0.05));
    assertThat(ProblemWriter.write(story.snapshot().timetable().problem()).has("importLimitKw"))
        .isFalse();
  }

  @Test
  void a_running_cycle_is_not_cut_and_the_next_one_waits() {
    home(
            "",
            "dishwasher: {device: virtual, power: 2 kW, duration: 1h, not_before: 18:00, done_by: 23:00}\ndryer: {device: virtual, power: 2 kW, duration: 1h, not_before: 18:30, usual_start: 18:30, done_by: 23:00}")
        .runUntil("18:15");

    limitTo(1, 105);

    assertThat(story.job("dryer").reason()).asString().contains("a temporary limit");
    story.runUntil("23:00");
    assertThat(story.switchings("dishwasher")).containsExactly("18:00 on", "19:00 off");
    assertThat(story.job("dryer").runs().start().orElseThrow()).isAfterOrEqualTo(story.at("20:00"));
    assertThat(story.job("dryer").job().state()).isEqualTo(JobState.DONE);
  }

  @Test
  void the_load_that_is_most_like_the_excess_is_shed() {
    home("", PUMPS.replaceFirst("2 kW", "1 kW").replace("2 kW", "3 kW")).runUntil("18:10");

    assertThat(story.limit(limitTo(3.1, 30)).shed()).containsExactly("pump a");

    story.runUntil("18:25");
    assertThat(List.of(story.plug("pump a").isLit(), story.plug("pump b").isLit()))
        .containsExactly(false, true);
  }

  @Test
  void the_same_appliance_does_not_suffer_every_time() {
    home("", PUMPS.replaceFirst("virtual,", "virtual, priority: 4,"));
    List<String> shed = new ArrayList<>();

    for (int day = 0; day < 4; day++) {
      story.runUntil("+" + day + " 18:10");
      shed.addAll(story.limit(limitTo(2.5, 20)).shed());
    }

    assertThat(shed).hasSize(4).startsWith("pump b", "pump a");
  }

  @Test
  void loads_come_back_one_at_a_time_after_their_minimum_pause() {
    home("", PUMPS).runUntil("18:00");
    limitTo(0, 15);
    story.runUntil("18:45");

    assertThat(
            Stream.of("pump a", "pump b")
                .map(pump -> story.job(pump).runs().from(story.at("18:01")).start().orElseThrow())
                .sorted())
        .containsExactly(story.at("18:30"), story.at("18:31"));
  }

  @Test
  void what_a_limit_has_put_off_is_not_made_up_in_a_rush() {
    String later =
        "pump c: {type: pool pump, device: virtual, power: 2 kW, runtime: 1h, not_before: 19:00, usual_start: 19:00, done_by: 23:00}";
    home("", PUMPS.replace("8h", "1h") + later).runUntil("18:00");

    limitTo(0, 60);

    Timetable plan = story.snapshot().timetable();
    assertThat(plan.problem().gridKw(plan.plan().powerKw()).stream().limit(6).max().orElseThrow())
        .isLessThanOrEqualTo(4);
    assertThat(plan.plan().unmet()).isEmpty();
  }

  @Test
  void a_limit_known_ahead_is_met_by_preheating() {
    home(
        "meter: virtual",
        "heat pump: {device: virtual, min_temperature: 20 °C, max_temperature: 24 °C}");
    // It has learned the house by then.
    story
        .runUntil("+5 12:00")
        .fromAggregator(
            new AggregatorRequest.Limited(
                "evening", story.span("+5 18:00", "+5 21:00"), Power.ZERO, Pay.NOTHING));

    double before = story.runUntil("+5 18:00").house().celsius("heat pump");
    double after = story.runUntil("+5 21:00").house().celsius("heat pump");

    assertThat(
            story.sql(
                "SELECT at FROM switchings WHERE watts > 0 AND at >= '"
                    + story.at("+5 18:00")
                    + "' AND at < '"
                    + story.at("+5 21:00")
                    + "'"))
        .isEmpty();
    assertThat(before).isGreaterThan(after + 0.3);
    assertThat(after).isGreaterThanOrEqualTo(20);
  }

  @Test
  void a_sudden_limit_takes_a_room_out_of_its_band_by_one_degree_at_most() {
    home(
            "meter: virtual",
            "heat pump: {device: virtual, min_temperature: 20 °C, max_temperature: 24 °C}")
        .runUntil("22:00");
    DoubleSummaryStatistics celsius = new DoubleSummaryStatistics();
    story
        .simulation()
        .add((now, seen, inbox) -> celsius.accept(story.house().celsius("heat pump")));

    story.fromAggregator(
        new AggregatorRequest.Limited(
            "night", story.span("22:00", "+1 08:00"), Power.ZERO, Pay.NOTHING));
    story.runUntil("+1 12:00");

    assertThat(celsius.getMin()).isBetween(19.0, 20.0);
    assertThat(story.house().celsius("heat pump")).isGreaterThan(20);
  }

  @Test
  void an_aggregator_s_limit_gives_way_to_a_deadline_by_no_more_than_it_must() {
    home("meter: virtual", CAR.replace("06:00", "22:00"));

    story.fromAggregator(
        new AggregatorRequest.Limited("long", story.span("18:00", "22:00"), Power.ofKw(3), REBATE));
    story.runUntil("22:00");

    assertThat(story.job("car").job().state()).isEqualTo(JobState.DONE);
    assertThat(story.highestKw("18:00", "21:00")).isBetween(5.0, 8.0);
  }

  @Test
  void the_rebate_is_measured_against_the_plan_before_the_limit_and_booked() {
    home("meter: virtual", CAR).runUntil("18:30");

    story.fromAggregator(
        new AggregatorRequest.Limited("now", story.span("18:30", "19:30"), Power.ofKw(4), REBATE));
    story.runUntil("20:00").startAt("20:00");

    LimitEvent over = story.limit("now");
    double asked = over.baselineIn(over.span()).kwh() - 4;
    assertThat(over.baseline().powerAt(story.at("19:00")).kw()).isCloseTo(11.5, within(0.5));
    assertThat(over.delivery().kwh()).isCloseTo(asked, within(0.3));
    assertThat(over.delivery().amount())
        .isCloseTo(
            20 * (Math.exp(over.delivery().kwh() / 12) - 1) + 0.5 * over.delivery().kwh() / asked,
            within(1e-5));
    assertThat(story.snapshot().commitments().rewards().saved())
        .isEqualTo(over.delivery().amount());
    assertThat(
            new Archive(story.database(), false)
                .periods(List.of(story.span("00:00", "+1 00:00")))
                .get(0)
                .total())
        .isEqualTo(story.snapshot().savings());
  }

  @Test
  void a_person_outranks_the_aggregator_but_not_the_grid_operator() {
    home("meter: virtual\ngrid_operator: {contact: virtual, appliances: [car]}", CAR)
        .runUntil("18:00");
    story.fromAggregator(
        new AggregatorRequest.Limited(
            "asked", story.span("18:00", "20:00"), Power.ofKw(3), REBATE));

    story.command(new Command.RunAppliance("car"));
    assertThat(kw("car")).isEqualTo(11);

    contact(true);
    story.runUntil("18:00:02");
    assertThat(kw("car")).isBetween(2.0, 4.2);
  }

  @Test
  void the_contact_is_debounced_holds_through_a_restart_and_leaves_a_log() {
    home(
            "grid_operator: {contact: virtual, appliances: [car]}",
            CAR
                + "pump: {type: pool pump, device: virtual, power: 2 kW, runtime: 8h, not_before: 18:00, done_by: 02:00}")
        .runUntil("18:10");
    contact(true);
    story.runUntil("18:10:01");
    contact(false);
    story.runUntil("18:20");
    assertThat(story.snapshot().commitments().limitEvents()).isEmpty();

    contact(true);
    story.runUntil("19:00").startAt("19:00:30").runUntil("20:30");
    assertThat(kw("car")).isLessThanOrEqualTo(4.2);
    assertThatThrownBy(
            () ->
                story.command(
                    new Command.LeaveLimit(
                        story.snapshot().commitments().limitEvents().get(0).id())))
        .hasMessageContaining("only the grid operator");
    contact(false);
    story.runUntil("+1 06:00");

    assertThat(new Archive(story.database(), false).limits(story.span("00:00", "+1 00:00"), 9))
        .singleElement()
        .satisfies(
            logged -> {
              assertThat(logged.span()).isEqualTo(story.span("18:20:02", "20:30:02"));
              assertThat(logged.delivery().peak().kw()).isLessThanOrEqualTo(4.2);
              assertThat(logged.delivery().watched().toMinutes()).isEqualTo(129);
            });
    assertThat(story.switchings("pump")).containsExactly("18:00 on", "02:00 off");
    assertThat(story.job("car").job().state()).isEqualTo(JobState.DONE);
  }

  @Test
  void the_household_can_leave_an_aggregator_s_limit() {
    home("meter: virtual", CAR).runUntil("18:00");
    story.fromAggregator(
        new AggregatorRequest.Limited("asked", story.span("18:00", "23:00"), Power.ZERO, REBATE));
    assertThat(kw("car")).isZero();

    story.command(new Command.LeaveLimit("asked"));

    assertThat(story.snapshot().timetable().problem().grid().importLimitKw().stream())
        .allMatch(kw -> kw.isInfinite());
  }

  @Test
  void an_offer_that_would_break_a_limit_is_vetoed() {
    home(
        "meter: virtual",
        "dishwasher: {device: virtual, power: 2 kW, duration: 1h, not_before: 18:00, done_by: 23:00}");
    story.fromAggregator(
        new AggregatorRequest.Limited(
            "asked", story.span("20:00", "21:00"), Power.ofKw(1), REBATE));

    assertThat(story.offer("in", "dishwasher", "20:00", 0.01).reason())
        .asString()
        .contains("another limit");
    assertThat(story.offer("out", "dishwasher", "22:00", 0.01).accepted()).isTrue();
  }

  @Test
  void a_closed_contact_follows_a_change_of_its_devices() {
    String pump = "pump: {type: pool pump, device: virtual}";
    home("grid_operator: {contact: virtual, appliances: [pump]}", CAR + pump).runUntil("18:10");
    contact(true);
    story.runUntil("18:20");
    assertThat(kw("car")).isGreaterThan(4.2);

    story
        .config(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nmeter: virtual\ngrid_operator: {contact: virtual, appliances: [car, pump]}\nappliances:\n"
                + (CAR + pump).indent(2))
        .startAt("18:21")
        .runUntil("18:22");

    assertThat(kw("car") + kw("pump")).isLessThanOrEqualTo(4.2);
  }
}
