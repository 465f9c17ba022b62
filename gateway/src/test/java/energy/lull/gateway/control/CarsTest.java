package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.simulation.VirtualCar;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A charge goes by what the charger has counted, whatever the car does. */
class CarsTest {
  private static final VirtualCar.Session ORDINARY = VirtualCar.Session.ORDINARY;

  @RegisterExtension final Story story = new Story();

  /** 20 kWh by 07:00, with the cheapest hours last. */
  private VirtualCar car() {
    story
        .config(
            """
        zone: UTC
        prices: {price: [{price: 40 ct}, {price: 20 ct, hours: 22:00-04:00}, {price: 10 ct, hours: 04:00-07:00}]}
        appliances:
          car: {device: virtual, sensor: {driver: gpio, pin: 5, use: contact}, energy: 20 kWh, phases: 3}
        """)
        .withMeteringPlugs();
    story.house().car("car").unplug();
    story.startAt("18:00").runUntil("19:00");
    return story.house().car("car");
  }

  private void plugIn(VirtualCar.Session session) {
    story.house().car("car").plugIn(session);
    story.simulation().runUntil(story.simulation().instant().plusSeconds(20));
  }

  private JobReport last() {
    return story.snapshot().jobs().get(story.snapshot().jobs().size() - 1);
  }

  private void isDoneInTimeWith(double kwh) {
    assertThat(last().job().state()).isEqualTo(JobState.DONE);
    assertThat(last().warning()).isNull();
    assertThat(last().booking().kwh()).isCloseTo(kwh, within(0.02));
  }

  @Test
  void a_one_phase_car_on_three_phases_gets_its_energy_in_time_and_is_known_the_next_night() {
    VirtualCar car = car();
    plugIn(ORDINARY.onOnePhase());

    story.runUntil("+1 07:00");

    assertThat(story.trueKwh("car")).isCloseTo(20, within(0.02));
    isDoneInTimeWith(20);
    assertThat(last().basis()).contains(EnergyBasis.COUNTER);
    car.unplug();
    story.runUntil("+1 18:00").startAt("+1 19:00");
    plugIn(ORDINARY.onOnePhase());
    assertThat(last().runs().duration().toMinutes()).isGreaterThan(5 * 60);
  }

  @Test
  void a_car_that_is_as_fast_as_its_charger_leaves_the_cheap_hours_only_for_a_trial() {
    car();
    plugIn(ORDINARY);

    story.runUntil("+1 07:00");

    isDoneInTimeWith(20);
    assertThat(last().runs().until(story.at("+1 04:00")).kwh()).isBetween(0.2, 0.5);
  }

  @Test
  void the_trial_is_announced_and_does_not_stand_in_the_way_of_a_request() {
    car();
    plugIn(ORDINARY);
    assertThat(last().reason())
        .asString()
        .contains("to see how fast the car is, and then from 04:");

    story
        .runUntil("+1 02:00")
        .command(
            new Command.Ask(
                new JobRequest("car", null, story.at("+1 06:00"), new Energy(30), null, null)));
    story.runUntil("+1 07:00");

    isDoneInTimeWith(30);
  }

  @Test
  void a_car_with_a_small_charger_of_its_own_is_planned_at_its_own_speed() {
    car();
    plugIn(ORDINARY.takingAtMost(5));

    story.runUntil("+1 01:30");
    assertThat(last().runs().list()).allMatch(run -> run.power().kw() < 5.1);
    story.runUntil("+1 07:00");
    isDoneInTimeWith(20);
  }

  @Test
  void a_sleeping_car_keeps_its_offer_books_nothing_and_is_a_warning_only_once_it_is_at_risk() {
    car();
    plugIn(ORDINARY.sleeping(Duration.ofDays(1)));

    story.runUntil("+1 03:00");
    assertThat(story.plug("car").isLit()).isTrue();
    assertThat(last().warning()).isNull();
    assertThat(last().reason()).asString().contains("takes no current");
    story.runUntil("+1 04:45");
    assertThat(last().warning()).asString().contains("takes no current", "by 07:00");
    story.runUntil("+1 09:00");
    assertThat(last().job().state()).isEqualTo(JobState.MISSED);
    assertThat(story.snapshot().savings()).isEqualTo(Savings.NONE);
  }

  @Test
  void a_gap_in_the_readings_does_not_make_a_sleeping_car_a_full_one() {
    car();
    story.house().sensors().leaveOut("car", Quantity.IMPORTED);
    plugIn(ORDINARY.sleeping(Duration.ofDays(1)));
    story.runUntil("+1 03:00").kill();

    story.startAt("+1 03:30").runUntil("+1 04:00");

    assertThat(last().job().state().isOpen()).isTrue();
    assertThat(last().job().ran(story.at("+1 04:00")).kwh()).isZero();
  }

  @Test
  void a_car_that_wakes_late_is_still_ready() {
    car();
    plugIn(ORDINARY.sleeping(Duration.ofMinutes(40)));

    story.runUntil("+1 07:00");

    isDoneInTimeWith(20);
  }

  @ParameterizedTest
  @CsvSource({"0, SKIPPED", "8, DONE"})
  void a_full_car_keeps_its_offer_and_is_no_warning(double roomKwh, JobState state) {
    car();
    plugIn(ORDINARY.withRoomFor(roomKwh));
    story
        .simulation()
        .add(
            (now, seen, inbox) ->
                assertThat(seen.jobs()).extracting(JobReport::warning).containsOnlyNulls());

    story.runUntil("+1 06:50");
    assertThat(story.plug("car").isLit()).isTrue();
    story.runUntil("+1 07:30");

    assertThat(last().job().state()).isEqualTo(state);
    assertThat(last().booking().kwh()).isCloseTo(roomKwh, within(0.02));
  }

  @Test
  void a_car_that_stops_by_itself_is_full_even_if_its_charger_does_not_say_so() {
    car();
    story.house().sensors().leaveOut("car", Quantity.FULL);
    plugIn(ORDINARY.withRoomFor(8));

    story.runUntil("+1 06:00").startAt("+1 06:01").runUntil("+1 07:30");

    isDoneInTimeWith(8);
    assertThat(last().reason()).asString().contains("took no more than 8.0 kWh");
  }

  @ParameterizedTest
  @ValueSource(strings = {"19:01:15", "21:00"})
  void a_request_outlasts_an_unplugging_and_the_chargers_reset_is_no_override(String back) {
    VirtualCar car = car();
    plugIn(ORDINARY);
    String asked =
        story.command(
            new Command.Ask(
                new JobRequest("car", null, story.at("+1 05:00"), new Energy(50), null, null)));

    story.tickUntil("19:01");
    car.unplug();
    story.tickUntil("19:01:15").runUntil(back);
    car.plugInAgain();
    story.simulation().runUntil(story.at(back).plusSeconds(60));

    assertThat(story.snapshot().devices().get(0).override()).isNull();
    assertThat(story.trueKwh("car")).isLessThan(0.5);
    assertThat(story.snapshot().jobs())
        .filteredOn(report -> report.job().state().isOpen())
        .extracting(report -> report.job().id())
        .containsExactly(asked);
    assertThat(story.runUntil("+1 05:00").trueKwh("car")).isCloseTo(50, within(0.02));
  }

  @Test
  void a_request_outlasts_the_replugging_of_a_car_that_seemed_full() {
    VirtualCar car = car();
    plugIn(ORDINARY.withRoomFor(0));
    String asked =
        story.command(
            new Command.Ask(
                new JobRequest("car", null, story.at("+1 05:00"), new Energy(30), null, null)));
    story.runUntil("23:00");
    assertThat(last().reason()).asString().isEqualTo("the car is full");

    car.unplug();
    story.tickUntil("23:00:15");
    plugIn(ORDINARY);

    assertThat(story.runUntil("+1 05:00").snapshot().job(asked).orElseThrow().booking().kwh())
        .isCloseTo(30, within(0.02));
  }

  @Test
  void a_second_car_gets_a_job_of_its_own() {
    VirtualCar car = car();
    plugIn(ORDINARY);
    story.runUntil("+1 05:30");

    car.unplug();
    story.runUntil("+1 05:33");
    plugIn(ORDINARY);

    assertThat(story.runUntil("+1 09:00").snapshot().jobs()).hasSize(2);
    assertThat(last().booking().kwh()).isCloseTo(20, within(0.02));
  }

  @Test
  void a_request_for_a_car_that_never_comes_books_nothing() {
    car();
    story.command(
        new Command.Ask(
            new JobRequest("car", null, story.at("+1 05:00"), new Energy(30), null, null)));

    assertThat(story.runUntil("23:00").job("car").warning()).isNull();
    assertThat(story.runUntil("+1 02:00").job("car").warning())
        .asString()
        .contains("not plugged in");
    assertThat(story.runUntil("+1 06:00").job("car").job().state()).isEqualTo(JobState.MISSED);
    assertThat(story.snapshot().savings()).isEqualTo(Savings.NONE);
  }

  @Test
  void run_now_lasts_until_the_energy_has_arrived_and_no_longer() {
    car();
    plugIn(ORDINARY.onOnePhase());

    story.command(new Command.RunNow(last().job().id()));
    story.runUntil("+1 01:00");

    isDoneInTimeWith(20);
    assertThat(last().runs().stretches()).hasSize(1);
    assertThat(story.snapshot().devices().get(0).override()).isNull();
    assertThat(story.plug("car").isLit()).isFalse();
  }

  @Test
  void the_counter_tells_what_a_slow_car_got_while_lull_was_down() {
    car();
    plugIn(ORDINARY.onOnePhase());
    story.command(new Command.RunNow(last().job().id()));

    story.runUntil("19:00:40").startAt("21:00").runUntil("+1 07:00");

    assertThat(story.trueKwh("car")).isCloseTo(20, within(0.02));
    isDoneInTimeWith(20);
    assertThat(last().guessedKwh()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "'phases: 1', 3680, true",
    "'phases: 1, max_power: 11 kW', 7360, true",
    "'phases: 1, max_power: 48 A', 11040, false",
    "'phases: 3, max_power: 22 kW', 22000, false"
  })
  void no_charger_is_sent_more_than_its_phases_can_carry(String keys, double watts, boolean asks) {
    String yaml =
        "zone: UTC\nprices: {price: 30 ct}\nappliances: {car: {device: virtual, " + keys + "}}";

    story.config(yaml).startAt("18:00");

    assertThat(story.plug("car").shownPower().watts()).isEqualTo(watts);
    assertThat(Config.parse(yaml, Path.of("home.yaml")).doubts())
        .map(Message::toString)
        .hasSize(asks ? 1 : 0)
        .allMatch(doubt -> doubt.contains("max_power: 16 A"));
  }

  @Test
  void nor_more_than_the_fuse_of_its_one_phase() {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nfuse: 3 x 25 A\nappliances: {car: {device: virtual, phases: 1, max_power: 32 A}}")
        .startAt("18:00");

    assertThat(story.plug("car").shownPower().watts()).isEqualTo(25 * 230);
  }
}
