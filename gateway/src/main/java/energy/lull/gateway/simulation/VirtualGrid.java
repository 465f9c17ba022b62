package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.home.Programmes;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The demo's demand response. It proposes each kind of contract, calls the signed ones for the hour
 * in which the home means to draw most, and takes turns as an aggregator, a grid operator and a
 * utility with a limit a night.
 */
public final class VirtualGrid implements Simulation.Actor {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration TERM = Duration.ofDays(30);
  private static final DailyHours EVENING =
      new DailyHours(LocalTime.of(16, 0), LocalTime.of(22, 0));
  private static final DailyHours NIGHT = new DailyHours(LocalTime.of(22, 0), LocalTime.of(6, 0));
  private static final Power BUSY = Power.ofKw(6);
  private static final Pay REBATE = new Pay.Rebate(2, 12, 0.1, 0.5);

  private final Set<String> called = new HashSet<>();
  private Instant proposedUntil = Instant.MIN;
  private Instant quietUntil = Instant.MIN;
  private Instant dimmedUntil = Instant.MIN;
  private int turn;

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    Programmes programmes = seen.home().programmes();
    Timetable timetable = seen.timetable();
    if (timetable == null || programmes.equals(Programmes.NONE)) {
      return;
    }
    if (!now.isBefore(proposedUntil)) {
      proposedUntil = now.plus(TERM);
      called.clear();
      propose(seen.home().zone(), now, inbox);
    }
    seen.commitments().agreements().stream()
        .filter(each -> each.status() == Agreement.Status.SIGNED)
        .forEach(each -> call(each, timetable, now, inbox));
    boolean free =
        seen.commitments().limitEvents().stream()
            .noneMatch(
                each -> each.state().isOpen() && each.span().notBefore().isBefore(now.plus(HOUR)));
    if (free
        && NIGHT.contains(LocalTime.ofInstant(now, seen.home().zone()))
        && now.isAfter(quietUntil)
        && seen.meter() != null
        && seen.meter().grid().watts() > BUSY.watts()) {
      quietUntil = now.plus(Duration.ofHours(12));
      limit(now, inbox);
    }
    if (programmes.dimmed() != null) {
      inbox.measured(
          Site.GRID_CONTACT, Map.of(Quantity.CONTACT, now.isBefore(dimmedUntil) ? 1.0 : 0), HOUR);
    }
  }

  /** The household of the demo signs the first, and leaves the others to the visitor. */
  private void propose(ZoneId zone, Instant now, Inbox inbox) {
    Window term = new Window(now, proposedUntil);
    String month = "-" + now.getEpochSecond();
    send(
        inbox,
        new AggregatorRequest.Proposed(
            new Contract(
                "charging" + month,
                ContractKind.CHARGING,
                term,
                zone,
                NIGHT,
                null,
                HOUR,
                Power.ZERO,
                Power.ofKw(4),
                0.08,
                0.12,
                term.doneBy())));
    var unused = inbox.command(new Command.Sign("charging" + month, true));
    send(
        inbox,
        new AggregatorRequest.Proposed(
            new Contract(
                "shifting" + month,
                ContractKind.SHIFTING,
                term,
                zone,
                EVENING,
                NIGHT,
                HOUR,
                Power.ZERO,
                Power.ofKw(3),
                0.2,
                0.25,
                term.doneBy())));
    send(
        inbox,
        new AggregatorRequest.Proposed(
            new Contract(
                "curtailment" + month,
                ContractKind.CURTAILMENT,
                term,
                zone,
                EVENING,
                null,
                HOUR,
                Power.ZERO,
                Power.ofKw(3),
                0.06,
                0.1,
                term.doneBy())));
  }

  /** With an hour's notice, once a day, if the plan has the quantity to give. */
  private void call(Agreement agreement, Timetable timetable, Instant now, Inbox inbox) {
    Contract contract = agreement.contract();
    Window span =
        new Window(Quarters.next(now).plus(HOUR), Quarters.next(now).plus(HOUR).plus(HOUR));
    Series gridKw = timetable.problem().gridKw(timetable.plan().powerKw());
    double plannedKwh =
        contract.kind() == ContractKind.CHARGING
            ? timetable.runs().values().stream()
                .mapToDouble(runs -> runs.from(span.notBefore()).until(span.doneBy()).kwh())
                .sum()
            : IntStream.range(0, gridKw.size())
                .filter(slot -> span.contains(timetable.problem().slots().startOf(slot)))
                .mapToDouble(slot -> gridKw.get(slot) / 4)
                .sum();
    boolean steady =
        contract.kind() != ContractKind.CHARGING
            || timetable.runs().values().stream()
                .anyMatch(
                    runs -> runs.powerAt(span.notBefore()).watts() >= agreement.quantity().watts());
    contract
        .periodOf(span)
        .map(period -> contract.id() + "-" + period.notBefore().getEpochSecond())
        .filter(id -> steady && plannedKwh >= agreement.quantity().kw() && called.add(id))
        .ifPresent(id -> send(inbox, new AggregatorRequest.Called(id, contract.id(), span)));
  }

  private void limit(Instant now, Inbox inbox) {
    Window span = new Window(now, Quarters.next(now).plus(Quarters.LENGTH));
    String id = "limit-" + now.getEpochSecond();
    switch (turn++ % 3) {
      case 0 -> send(inbox, new AggregatorRequest.Limited(id, span, Power.ofKw(3), REBATE));
      case 1 -> dimmedUntil = span.doneBy();
      default ->
          inbox.signals(
              new Signals(
                  List.of(
                      new Limit(
                          id, Limit.Source.OPENADR_CAPACITY, span, Power.ofKw(5), List.of(), now)),
                  List.of(),
                  List.of(),
                  List.of()));
    }
  }

  /** What comes of it shows in the snapshot. */
  private static void send(Inbox inbox, AggregatorRequest request) {
    var unused = inbox.fromAggregator(request);
  }
}
