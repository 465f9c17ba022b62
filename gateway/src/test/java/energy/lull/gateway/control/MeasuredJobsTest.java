package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.simulation.VirtualCycle;
import energy.lull.gateway.simulation.VirtualSensors;
import energy.lull.gateway.testing.Story;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cycles and pumps are booked and ended by their plugs' readings. */
class MeasuredJobsTest {
  private static final String NIGHT_RATE =
      "zone: UTC\nprices: {price: [{price: 40 ct}, {price: 10 ct, hours: 01:00-06:00}]}\n";
  private static final String DISHWASHER =
      "appliances: {dishwasher: {device: virtual, power: 2 kW, duration: 1h}}";
  private static final String PUMP =
      "appliances: {pool pump: {device: virtual, power: 2 kW, runtime: 2h}}";

  @RegisterExtension final Story story = new Story();

  private VirtualCycle dishwasher() {
    return story.config(NIGHT_RATE + DISHWASHER).withMeteringPlugs().house().cycle("dishwasher");
  }

  @Test
  void a_machine_that_nobody_loaded_costs_nothing_and_saves_nothing() {
    dishwasher().isLoadedWith(() -> VirtualCycle.EMPTY);

    story.startAt("18:00").runUntil("+1 08:00");

    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.SKIPPED);
    assertThat(story.job("dishwasher").reason())
        .asString()
        .isEqualTo("drew no power, so it was not loaded");
    assertThat(story.snapshot().savings()).isEqualTo(Savings.NONE);
  }

  @Test
  void nor_does_one_that_had_power_while_lull_was_stopped() {
    VirtualCycle machine = dishwasher();
    Savings first = story.startAt("18:00").runUntil("+1 20:00").snapshot().savings();
    machine.isLoadedWith(() -> VirtualCycle.EMPTY);
    story.simulation().stop();

    story.startAt("+1 23:00").runUntil("+2 08:00");

    assertThat(story.snapshot().savings()).isEqualTo(first);
  }

  @Test
  void an_eco_programme_runs_through_its_soak_to_its_end_and_is_learned() {
    VirtualCycle machine = dishwasher();
    machine.isLoadedWith(machine::eco);

    story.startAt("18:00").runUntil("+1 02:10").startAt("+1 02:11").runUntil("+1 08:00");

    assertThat(machine.cuts()).isEmpty();
    assertThat(story.stretches("dishwasher")).containsExactly("01:00-02:40");
    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.DONE);
    assertThat(story.job("dishwasher").booking().kwh())
        .isCloseTo(story.trueKwh("dishwasher"), within(0.002));
    assertThat(story.job("dishwasher").booking().money().saved())
        .isCloseTo(0.3 * story.trueKwh("dishwasher"), within(0.002));
    story.runUntil("+2 08:00").startAt("+2 18:00");
    Cycle learned = (Cycle) story.snapshot().nextJob("dishwasher").orElseThrow().job().demand();
    assertThat(learned.duration()).isEqualTo(Duration.ofMinutes(100));
    assertThat(learned.peak().kw()).isCloseTo(0.97 * 1.4, within(0.01));
  }

  @Test
  void a_new_duration_in_the_config_starts_the_learning_afresh() {
    VirtualCycle machine = dishwasher();
    machine.isLoadedWith(machine::eco);
    story.startAt("18:00").runUntil("+1 08:00");

    story.config(NIGHT_RATE + DISHWASHER.replace("1h", "3h")).startAt("+1 18:00");

    assertThat(story.snapshot().nextJob("dishwasher").orElseThrow().job().demand().duration())
        .isEqualTo(Duration.ofHours(3));
  }

  @Test
  void a_dryer_waits_for_a_washer_that_runs_long_but_not_for_its_plug_to_go_off() {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {washer: {device: virtual, power: 1 kW, duration: 1h}, dryer: {device: virtual, after: washer}}")
        .withMeteringPlugs();
    VirtualCycle washer = story.house().cycle("washer");
    washer.isLoadedWith(() -> washer.configured().stretchedTo(Duration.ofMinutes(80)));

    story.startAt("07:00").runUntil("08:59").tickUntil("09:04");
    assertThat(story.job("dryer").runs().start().orElseThrow()).isAfter(story.at("09:04"));
    story.runUntil("20:00");

    assertThat(story.job("dryer").runs().start().orElseThrow())
        .isBetween(story.at("09:20"), story.at("09:30"));
    assertThat(story.snapshot().savings().saved()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "'', COUNTER, 3.88",
    "IMPORTED, POWER, 3.88",
    "POWER, COUNTER, 3.88",
    "IMPORTED POWER, COMMAND, 4"
  })
  void energy_comes_from_the_counter_else_the_power_else_the_command(
      String missing, EnergyBasis basis, double kwh) {
    story
        .config(NIGHT_RATE + PUMP)
        .withMeteringPlugs()
        .house()
        .sensors()
        .leaveOut(
            "pool pump",
            Stream.of(Quantity.IMPORTED, Quantity.POWER)
                .filter(each -> missing.contains(each.name()))
                .toArray(Quantity[]::new));

    story.startAt("07:59").tickUntil("08:00:10").runUntil("12:00").startAt("12:01");

    assertThat(story.job("pool pump").basis()).contains(basis);
    assertThat(story.job("pool pump").booking().kwh()).isCloseTo(kwh, within(0.005));
  }

  @Test
  void a_counter_that_drops_out_or_restarts_makes_no_energy_appear_or_vanish() {
    VirtualSensors sensors =
        story.config(NIGHT_RATE + "meter: virtual\n" + PUMP).inVirtualHouse().house().sensors();
    story.startAt("07:00").runUntil("08:20");

    sensors.glitch("pool pump", Quantity.IMPORTED, 0);
    sensors.glitch(Site.GRID_METER, Quantity.IMPORTED, 0);
    story.runUntil("08:40");
    sensors.restartCounters("pool pump");
    story.tickUntil("08:41").runUntil("09:10");
    sensors.glitch("pool pump", Quantity.IMPORTED, 900);
    story.runUntil("12:00");

    assertThat(story.job("pool pump").booking().kwh()).isCloseTo(3.88, within(0.005));
    assertThat(story.snapshot().savings().paid())
        .isCloseTo(0.4 * story.trueKwh(Site.GRID_METER), within(0.005));
  }

  @Test
  void a_relay_without_a_meter_is_booked_by_its_rating_once_the_grid_meter_has_shown_its_load() {
    story
        .config(NIGHT_RATE + "meter: virtual\n" + PUMP)
        .inVirtualHouse()
        .house()
        .sensors()
        .measureNothing("pool pump");

    story.startAt("07:00").runUntil("12:00");

    assertThat(story.job("pool pump").basis()).contains(EnergyBasis.COMMAND);
    assertThat(story.job("pool pump").booking().kwh()).isEqualTo(4);
  }

  @Test
  void without_a_grid_meter_it_books_nothing_and_names_the_cure() {
    story
        .config(NIGHT_RATE + PUMP)
        .withMeteringPlugs()
        .house()
        .sensors()
        .measureNothing("pool pump");

    story.startAt("07:00").runUntil("12:00");

    assertThat(story.job("pool pump").booking().kwh()).isZero();
    assertThat(story.job("pool pump").reason()).asString().contains("'power: none'");
  }

  @Test
  void one_reading_of_a_plug_is_no_start() {
    story.config(NIGHT_RATE + DISHWASHER.replace("1h", "1h, detect_start: yes")).startAt("18:00");

    for (int step = 0; step < 60; step++) {
      story.measureOnce("dishwasher", Quantity.POWER, step == 30 ? 150 : step == 40 ? 2000 : 0);
      story.simulation().tickAt(story.at("18:00").plusSeconds(10L * step));
    }

    assertThat(story.snapshot().jobs()).isEmpty();
  }

  @Test
  void asking_for_the_next_load_cuts_no_soak_and_running_it_now_ends_the_wait() {
    dishwasher();
    story.startAt("18:00").command(new Command.RunAppliance("dishwasher"));
    story.runUntil("19:10");

    String next = story.ask("dishwasher", "+1 07:00");
    assertThat(story.plug("dishwasher").isLit()).isTrue();
    story.command(new Command.RunNow(next));

    assertThat(story.snapshot().job(next).orElseThrow().job().state()).isEqualTo(JobState.RUNNING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"by hand", "12:30", "13:20"})
  void a_machine_that_a_person_has_started_with_no_job_runs_to_its_end(String restart) {
    VirtualCycle machine = dishwasher();
    story.startAt("12:00").runUntil("+1 12:00");
    machine.isLoadedWith(
        restart.equals("by hand")
            ? () -> machine.configured().stretchedTo(Duration.ofHours(3))
            : machine::eco);

    if (restart.equals("by hand")) {
      story.plug("dishwasher").pressButton();
    } else {
      story.simulation().stop();
      story.startAt("+1 " + restart);
    }
    story.runUntil("+1 18:00");

    assertThat(machine.cuts()).isEmpty();
    assertThat(story.plug("dishwasher").isLit()).isFalse();
    assertThat(story.snapshot().nextJob("dishwasher").orElseThrow().runs().start())
        .contains(story.at("+2 01:00"));
  }
}
