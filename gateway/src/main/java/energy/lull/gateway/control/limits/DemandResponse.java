package energy.lull.gateway.control.limits;

import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.schedule.LimitConstraints;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Limits and contracts, from the moment that they come in until they are settled. */
public final class DemandResponse {
  private final Home home;
  private final Actuators actuators;
  private final LimitBook book;
  private final Baselines baselines;
  private final LimitHandler limits;
  private final ContractHandler contracts;
  private final DimmingContact contact;
  private final DeliveryMeter meter;
  private final ShedPriority shedPriority;
  private final LimitWatch watch;
  private List<String> notices = List.of();

  /** {@code onChange} is called for each change that calls for a new plan. */
  public DemandResponse(
      Claims claims,
      Storages storages,
      Supplier<List<Job>> recentJobs,
      Planning planning,
      Journal journal,
      Journal.Recalled recalled,
      Runnable onChange) {
    home = claims.home();
    actuators = claims.actuators();
    book = new LimitBook(journal, recalled, onChange);
    baselines = new Baselines(home, planning, claims.jobs());
    limits = new LimitHandler(book, baselines);
    contracts = new ContractHandler(home, limits, journal, recalled);
    contact = new DimmingContact(home, claims.readings(), limits);
    meter = new DeliveryMeter(claims.readings(), claims, recentJobs);
    shedPriority = new ShedPriority(home, claims.jobs(), storages, claims.actuators(), book);
    watch = new LimitWatch(book, claims, shedPriority, planning);
  }

  public ShedPriority shedPriority() {
    return shedPriority;
  }

  public LimitHandler limits() {
    return limits;
  }

  public ContractHandler contracts() {
    return contracts;
  }

  public LimitWatch watch() {
    return watch;
  }

  public boolean isLimited(String name, Instant now) {
    return book.open().stream()
        .anyMatch(each -> each.limit().covers(name) && each.span().contains(now));
  }

  public List<String> notices() {
    return notices;
  }

  public Commitments commitments() {
    return new Commitments(book.all(), contracts.all(), book.rewards());
  }

  public LimitConstraints limitConstraints(Instant now) {
    return book.limitConstraints(now);
  }

  public void follow(Signals signals, Instant now) {
    limits.follow(signals.limits(), now);
    notices = signals.notices();
  }

  /** Handles every request of an aggregator except offers and their withdrawal. */
  public void follow(AggregatorRequest request, Instant now) {
    boolean withdrawn = request instanceof AggregatorRequest.Withdrawn;
    AggregatorRequest subject =
        request instanceof AggregatorRequest.Withdrawn withdrawal ? withdrawal.request() : request;
    if (subject instanceof AggregatorRequest.Proposed proposed && withdrawn) {
      contracts.withdraw(proposed.contract());
    } else if (subject instanceof AggregatorRequest.Proposed proposed) {
      contracts.propose(proposed.contract());
    } else if (subject instanceof AggregatorRequest.Called call && withdrawn) {
      limits.withdraw(call.id(), Limit.Source.CONTRACT, call.span(), now);
    } else if (subject instanceof AggregatorRequest.Called call) {
      contracts.follow(call, now);
    } else if (subject instanceof AggregatorRequest.Limited limit && withdrawn) {
      limits.withdraw(limit.id(), Limit.Source.AGGREGATOR, limit.span(), now);
    } else if (subject instanceof AggregatorRequest.Limited limit) {
      limits.follow(limit, now);
    }
  }

  /** Starts, measures and settles the limits, and returns whether the snapshot is out of date. */
  public boolean advance(Instant now) {
    contact.follow(now);
    book.forgetOld(now);
    boolean news = contracts.closeOverdue(now);
    for (LimitEvent open : book.open()) {
      LimitEvent limitEvent =
          open.awaitsBaseline() ? open.withBaseline(baselines.of(open, now)) : open;
      limitEvent = withoutDeadDevices(limitEvent);
      book.put(limitEvent);
      if (!now.isBefore(limitEvent.span().notBefore())) {
        limitEvent =
            meter.observe(
                limitEvent.state() == LimitEvent.State.EXPECTED
                    ? begin(limitEvent, now)
                    : limitEvent,
                now);
        news |= book.note(limitEvent);
      }
      if (!now.isBefore(limitEvent.span().doneBy())) {
        book.put(limitEvent.settled(shiftedEarlierKwh(limitEvent)));
      }
    }
    return news;
  }

  public Stream<Instant> nextChanges() {
    return Stream.of(book.nextChanges(), contact.nextChanges(), watch.nextChanges())
        .flatMap(times -> times);
  }

  /** A device that has failed, and was last seen on, has not been switched off after all. */
  private LimitEvent withoutDeadDevices(LimitEvent limitEvent) {
    return limitEvent.shedding(
        limitEvent.shed().stream()
            .filter(
                name ->
                    home.named(name).isEmpty()
                        || actuators.actuator(name).fault() == null
                        || !actuators.actuator(name).isOn())
            .toList());
  }

  private LimitEvent begin(LimitEvent limitEvent, Instant now) {
    LimitEvent begun = limitEvent.with(LimitEvent.State.IN_FORCE);
    return limitEvent.limit().isSudden() ? begun.shedding(watch.strike(now)) : begun;
  }

  private double shiftedEarlierKwh(LimitEvent limitEvent) {
    Function<LimitEvent, LocalDate> day =
        each -> LocalDate.ofInstant(each.span().notBefore(), home.zone());
    return book.all().stream()
        .filter(
            each ->
                each.state() == LimitEvent.State.OVER
                    && each.pay() instanceof Pay.Rebate
                    && day.apply(each).equals(day.apply(limitEvent)))
        .mapToDouble(each -> each.delivery().kwh())
        .sum();
  }
}
