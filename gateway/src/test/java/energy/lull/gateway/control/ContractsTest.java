package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.testing.Story;
import java.time.Duration;
import java.time.ZoneId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractsTest {
  private static final String TERMS =
      "{up_to: 4 kW, from: 10 ct, in_full_from: 30 ct, discomfort: 2 ct}";

  @RegisterExtension final Story story = new Story();

  /** The car charges at 11 kW from 18:00 to 20:00 unless it is asked not to. */
  @BeforeEach
  void start() {
    story
        .config(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nmeter: virtual\ncontracts: {shifting: "
                + TERMS
                + ", charging: {up_to: 4 kW}}\nappliances:\n  car: {device: virtual, energy: 22 kWh, max_power: 11 kW, min_power: 2 kW, not_before: 18:00, done_by: 06:00}")
        .inVirtualHouse()
        .startAt("12:00");
  }

  private Contract contract(String id, ContractKind kind, double reward, double penalty) {
    return new Contract(
        id,
        kind,
        story.span("00:00", "+30 00:00"),
        ZoneId.of("Europe/Vienna"),
        ClockWords.hours("17:00-21:00"),
        kind == ContractKind.SHIFTING ? ClockWords.hours("23:00-05:00") : null,
        Duration.ofHours(2),
        Power.ZERO,
        Power.ofKw(10),
        reward,
        penalty,
        story.at("17:00"));
  }

  private Agreement propose(String id, ContractKind kind, double reward, double penalty) {
    story.fromAggregator(new AggregatorRequest.Proposed(contract(id, kind, reward, penalty)));
    return agreement(id);
  }

  private Agreement agreement(String id) {
    return story.snapshot().commitments().agreement(id).orElseThrow();
  }

  private void sign(ContractKind kind) {
    propose("c", kind, 0.25, 0.4);
    story.command(new Command.Sign("c", true));
  }

  private void call(String id, String from, String until) {
    story.fromAggregator(new AggregatorRequest.Called(id, "c", story.span(from, until)));
  }

  @Test
  void a_contract_waits_with_its_sum_and_is_declined_if_nobody_signs() {
    Agreement waiting = propose("c", ContractKind.SHIFTING, 0.25, 0.4);

    assertThat(waiting.status()).isEqualTo(Agreement.Status.WAITING);
    assertThat(waiting.quantity().kw()).isEqualTo(3);
    assertThat(waiting.perHour().sum())
        .isCloseTo(3 * 0.25 - 0.3 * 0.4 - 0.02 * 2.7 * 2.7, within(1e-9));
    story.startAt("12:01");
    assertThat(agreement("c")).isEqualTo(waiting);
    story.runUntil("17:15");
    assertThat(agreement("c").status()).isEqualTo(Agreement.Status.DECLINED);
  }

  @ParameterizedTest
  @CsvSource({"SHIFTING, 0.09, 0", "SHIFTING, 0.25, 3", "CURTAILMENT, 5, 0"})
  void one_that_pays_too_little_risks_too_much_or_was_not_opted_into_is_declined(
      ContractKind kind, double reward, double penalty) {
    assertThat(propose("c", kind, reward, penalty).status()).isEqualTo(Agreement.Status.DECLINED);
  }

  @ParameterizedTest
  @CsvSource({"SHIFTING, 3", "CHARGING, 4"})
  void a_call_is_planned_for_measured_and_settled(ContractKind kind, double kw) {
    sign(kind);

    call("first", "18:00", "19:00");
    call("first", "18:00", "19:00");
    story.runUntil("17:50").startAt("17:55").runUntil("+1 06:00");

    assertThat(story.highestKw("18:00", "19:00")).isLessThan(11.6 - kw + 0.7);
    assertThat(story.limit("first").delivery().kwh()).isCloseTo(kw, within(0.1));
    assertThat(story.snapshot().commitments().rewards().saved()).isCloseTo(0.25 * kw, within(0.04));
    assertThat(story.job("car").job().state()).isEqualTo(JobState.DONE);
  }

  @Test
  void a_call_with_nothing_to_give_costs_the_penalty_and_makes_the_next_contract_look_worse() {
    sign(ContractKind.CHARGING);

    call("idle", "17:00", "18:00");
    story.runUntil("18:00");

    assertThat(story.limit("idle").delivery().amount()).isCloseTo(4 * (0.25 - 0.4), within(1e-6));
    assertThat(propose("next", ContractKind.CHARGING, 0.25, 0.4).expectedShare())
        .isCloseTo(0.3, within(1e-9));
  }

  @Test
  void a_call_beyond_the_plan_gets_its_baseline_once_the_plan_reaches_it() {
    sign(ContractKind.CHARGING);

    call("later", "+3 18:00", "+3 19:00");

    assertThat(story.limit("later").baseline().isEmpty()).isTrue();
    assertThat(story.runUntil("+3 19:00").limit("later").delivery().kwh())
        .isCloseTo(4, within(0.1));
  }

  @Test
  void a_call_that_the_contract_does_not_cover_is_refused() {
    assertThatThrownBy(() -> call("a", "18:00", "19:00"))
        .hasMessageContaining("no such contract is signed");
    sign(ContractKind.SHIFTING);
    call("b", "18:00", "19:30");

    assertThatThrownBy(() -> call("c", "20:30", "21:15"))
        .hasMessageContaining("outside the contract's term or period");
    assertThatThrownBy(() -> call("d", "20:00", "21:00"))
        .hasMessageContaining("more than the contract's hours");
    assertThatThrownBy(() -> call("e", "19:15", "19:45")).hasMessageContaining("overlaps");
    assertThatThrownBy(
            () ->
                story.fromAggregator(
                    new AggregatorRequest.Limited(
                        "f",
                        story.span("19:00", "20:00"),
                        Power.ZERO,
                        new Pay.Rebate(1, 10, 0, 0))))
        .hasMessageContaining("overlaps");
  }

  @Test
  void a_call_that_is_withdrawn_midway_is_paid_up_to_then() {
    sign(ContractKind.CHARGING);
    call("first", "18:00", "20:00");

    story
        .runUntil("18:30")
        .fromAggregator(
            new AggregatorRequest.Withdrawn(
                new AggregatorRequest.Called("first", "c", story.span("18:00", "20:00"))));

    assertThat(story.limit("first").delivery().amount()).isCloseTo(0.5, within(0.01));
  }
}
