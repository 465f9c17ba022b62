package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Evaluates contracts, records the household's signature, and turns calls into limits. */
public final class ContractHandler {
  private static final int MOST = 100;

  /** The delivery rate that is assumed before any call, and its weight in kWh. */
  private static final double FIRST_SHARE = 0.9;

  private static final double FIRST_KWH = 2;

  private final Home home;
  private final Journal journal;
  private final LimitHandler limits;
  private final Map<String, Agreement> agreements = new LinkedHashMap<>();

  ContractHandler(Home home, LimitHandler limits, Journal journal, Journal.Recalled recalled) {
    this.home = home;
    this.limits = limits;
    this.journal = journal;
    recalled.commitments().agreements().forEach(each -> agreements.put(each.contract().id(), each));
  }

  List<Agreement> all() {
    return List.copyOf(agreements.values());
  }

  void propose(Contract contract) {
    if (!agreements.containsKey(contract.id())) {
      Agreement weighed = weigh(contract);
      put(
          weighed.status() == Agreement.Status.WAITING && home.programmes().signsItself()
              ? weighed.become(Agreement.Status.SIGNED)
              : weighed);
    }
  }

  /** Calls that have been made stand until they are withdrawn themselves. */
  void withdraw(Contract contract) {
    put(
        Objects.requireNonNullElseGet(agreements.get(contract.id()), () -> weigh(contract))
            .become(Agreement.Status.WITHDRAWN));
  }

  public void follow(Command.Sign command, Instant now) {
    closeOverdue(now);
    Agreement known =
        Optional.ofNullable(agreements.get(command.contract()))
            .orElseThrow(
                () -> new Refusal(Refusal.Kind.UNKNOWN, Message.of("refusal.unknown_contract")));
    Agreement.Status wanted = command.signs() ? Agreement.Status.SIGNED : Agreement.Status.DECLINED;
    if (known.status() != Agreement.Status.WAITING && known.status() != wanted) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, Message.of("refusal.contract_answered", known.status().word()));
    }
    put(known.become(wanted));
  }

  void follow(AggregatorRequest.Called call, Instant now) {
    if (limits.book().find(call.id()).isPresent()) {
      return;
    }
    Agreement agreement = agreements.get(call.contract());
    if (agreement == null || agreement.status() != Agreement.Status.SIGNED) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.no_contract_signed"));
    }
    Contract contract = agreement.contract();
    check(call.span(), contract, now);
    List<String> members = contract.kind() == ContractKind.CHARGING ? flexible() : List.of();
    limits.add(
        new Limit(call.id(), Limit.Source.CONTRACT, call.span(), Power.ZERO, members, now),
        new Pay.Reward(
            contract.id(),
            agreement.quantity(),
            contract.rewardPerKwh(),
            contract.penaltyPerKwh(),
            contract.calmUntil(call.span().doneBy())),
        now);
  }

  /** Declines the contracts that were not signed in time, and returns whether there were any. */
  boolean closeOverdue(Instant now) {
    agreements
        .values()
        .removeIf(each -> each.contract().term().doneBy().plus(Commitments.MEMORY).isBefore(now));
    List<Agreement> overdue =
        agreements.values().stream()
            .filter(
                each ->
                    each.status() == Agreement.Status.WAITING
                        && now.isAfter(each.contract().signBy()))
            .toList();
    overdue.forEach(each -> put(each.become(Agreement.Status.DECLINED)));
    return !overdue.isEmpty();
  }

  private void check(Window span, Contract contract, Instant now) {
    limits.book().checkRoom(Limit.Source.CONTRACT, now);
    Window period =
        contract
            .periodOf(span)
            .orElseThrow(
                () -> new Refusal(Refusal.Kind.INVALID, Message.of("refusal.outside_contract")));
    Duration called =
        calls()
            .filter(
                each ->
                    ((Pay.Reward) each.pay()).contract().equals(contract.id())
                        && each.span().overlaps(period))
            .map(each -> each.span().duration())
            .reduce(span.duration(), Duration::plus);
    if (called.compareTo(contract.perDay()) > 0) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.contract_hours_used"));
    }
  }

  private Agreement weigh(Contract contract) {
    if (agreements.size() >= MOST) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, Message.of("refusal.too_many_contracts", Arg.number(MOST)));
    }
    List<LimitEvent> past = calls().filter(each -> each.state() == LimitEvent.State.OVER).toList();
    double share =
        (FIRST_SHARE * FIRST_KWH + past.stream().mapToDouble(each -> each.delivery().kwh()).sum())
            / (FIRST_KWH + past.stream().mapToDouble(each -> each.askedKwh(each.span())).sum());
    boolean able =
        home.site().metered()
            && (contract.kind() != ContractKind.CHARGING || !flexible().isEmpty());
    return Agreement.weigh(
        contract, able ? home.programmes().contracts().get(contract.kind()) : null, share);
  }

  private Stream<LimitEvent> calls() {
    return limits.book().all().stream()
        .filter(
            each -> each.pay() instanceof Pay.Reward && each.state() != LimitEvent.State.WITHDRAWN);
  }

  private List<String> flexible() {
    return home.appliances().stream()
        .filter(Appliance::isInterruptible)
        .map(Appliance::name)
        .toList();
  }

  private void put(Agreement agreement) {
    if (!agreement.equals(agreements.put(agreement.contract().id(), agreement))) {
      journal.save(agreement);
    }
  }
}
