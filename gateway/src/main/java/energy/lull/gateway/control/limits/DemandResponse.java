package energy.lull.gateway.control.limits;

import energy.lull.gateway.control.actuation.Switchboard;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Appeal;
import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.control.storage.Stores;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.dr.Episode;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.schedule.Restraints;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Limits and contracts, from the moment that they come in until they are settled. */
public final class DemandResponse {
  private final Home home;
  private final Switchboard switchboard;
  private final LimitBook book;
  private final Baselines baselines;
  private final LimitDesk limits;
  private final ContractDesk contracts;
  private final DimmingContact contact;
  private final DeliveryMeter meter;
  private final Needs needs;
  private final LimitWatch watch;
  private List<String> notices = List.of();

  /** {@code onChange} hears of each change that the plan has to know of. */
  public DemandResponse(
      Claims claims,
      Stores stores,
      Supplier<List<Job>> recentJobs,
      Planning planning,
      Journal journal,
      Journal.Recalled recalled,
      Runnable onChange) {
    home = claims.home();
    switchboard = claims.switchboard();
    book = new LimitBook(journal, recalled, onChange);
    baselines = new Baselines(home, planning, claims.jobs());
    limits = new LimitDesk(book, baselines);
    contracts = new ContractDesk(home, limits, journal, recalled);
    contact = new DimmingContact(home, claims.readings(), limits);
    meter = new DeliveryMeter(claims.readings(), claims, recentJobs);
    needs = new Needs(home, claims.jobs(), stores, claims.switchboard(), book);
    watch = new LimitWatch(book, claims, needs, planning);
  }

  public Needs needs() {
    return needs;
  }

  public LimitDesk limits() {
    return limits;
  }

  public ContractDesk contracts() {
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

  public Restraints restraints(Instant now) {
    return book.restraints(now);
  }

  public void follow(Signals signals, Instant now) {
    limits.follow(signals.limits(), now);
    notices = signals.notices();
  }

  /** Follows any appeal but an offer and its withdrawal. */
  public void follow(Appeal appeal, Instant now) {
    boolean withdrawn = appeal instanceof Appeal.Withdrawn;
    Appeal subject = appeal instanceof Appeal.Withdrawn withdrawal ? withdrawal.appeal() : appeal;
    if (subject instanceof Appeal.Proposed proposed && withdrawn) {
      contracts.withdraw(proposed.contract());
    } else if (subject instanceof Appeal.Proposed proposed) {
      contracts.propose(proposed.contract());
    } else if (subject instanceof Appeal.Called call && withdrawn) {
      limits.withdraw(call.id(), Limit.Source.CONTRACT, call.span(), now);
    } else if (subject instanceof Appeal.Called call) {
      contracts.follow(call, now);
    } else if (subject instanceof Appeal.Limited limit && withdrawn) {
      limits.withdraw(limit.id(), Limit.Source.AGGREGATOR, limit.span(), now);
    } else if (subject instanceof Appeal.Limited limit) {
      limits.follow(limit, now);
    }
  }

  /** Moves each limit on, and says whether there is news that calls for no new plan. */
  public boolean advance(Instant now) {
    contact.follow(now);
    book.forgetOld(now);
    boolean news = contracts.closeOverdue(now);
    for (Episode open : book.open()) {
      Episode episode = open.awaitsBaseline() ? open.withBaseline(baselines.of(open, now)) : open;
      episode = withoutDeadDevices(episode);
      book.put(episode);
      if (!now.isBefore(episode.span().notBefore())) {
        episode =
            meter.observe(
                episode.state() == Episode.State.EXPECTED ? begin(episode, now) : episode, now);
        news |= book.note(episode);
      }
      if (!now.isBefore(episode.span().doneBy())) {
        book.put(episode.settled(shiftedEarlierKwh(episode)));
      }
    }
    return news;
  }

  public Stream<Instant> nextChanges() {
    return Stream.of(book.nextChanges(), contact.nextChanges(), watch.nextChanges())
        .flatMap(times -> times);
  }

  /** A device that has failed, and was last seen on, has not been switched off after all. */
  private Episode withoutDeadDevices(Episode episode) {
    return episode.shedding(
        episode.shed().stream()
            .filter(
                name ->
                    home.named(name).isEmpty()
                        || switchboard.outlet(name).fault() == null
                        || !switchboard.outlet(name).isOn())
            .toList());
  }

  private Episode begin(Episode episode, Instant now) {
    Episode begun = episode.with(Episode.State.IN_FORCE);
    return episode.limit().isSudden() ? begun.shedding(watch.strike(now)) : begun;
  }

  private double shiftedEarlierKwh(Episode episode) {
    Function<Episode, LocalDate> day =
        each -> LocalDate.ofInstant(each.span().notBefore(), home.zone());
    return book.all().stream()
        .filter(
            each ->
                each.state() == Episode.State.OVER
                    && each.pay() instanceof Pay.Rebate
                    && day.apply(each).equals(day.apply(episode)))
        .mapToDouble(each -> each.delivery().kwh())
        .sum();
  }
}
