package energy.lull.gateway.control.limits;

import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.LimitConstraints;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The limits that are coming, in force or lately over, and what they have earned. */
final class LimitBook {
  private static final int MAX_AHEAD = 100;

  private final Journal journal;
  private final Runnable onChange;

  /** A utility may cancel an event and then restore it, so an id alone is not enough. */
  private final Map<Key, LimitEvent> limitEvents = new LinkedHashMap<>();

  private Savings rewards;

  private record Key(String id, Instant start) {}

  /** {@code onChange} is called for each change that calls for a new plan. */
  LimitBook(Journal journal, Journal.Recalled recalled, Runnable onChange) {
    this.journal = journal;
    this.onChange = onChange;
    recalled.commitments().limitEvents().forEach(each -> limitEvents.put(keyOf(each), each));
    rewards = recalled.commitments().rewards();
  }

  List<LimitEvent> all() {
    return List.copyOf(limitEvents.values());
  }

  List<LimitEvent> open() {
    return limitEvents.values().stream().filter(each -> each.state().isOpen()).toList();
  }

  Optional<LimitEvent> find(String id) {
    return limitEvents.values().stream()
        .filter(each -> each.id().equals(id))
        .reduce((earlier, later) -> later);
  }

  Savings rewards() {
    return rewards;
  }

  /** Refuses one more limit from a source that has set too many. */
  void checkRoom(Limit.Source source, Instant now) {
    if (limitEvents.values().stream()
            .filter(each -> each.limit().source() == source && each.span().doneBy().isAfter(now))
            .count()
        >= MAX_AHEAD) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, Message.of("refusal.too_many_limits", Arg.number(MAX_AHEAD)));
    }
  }

  void put(LimitEvent limitEvent) {
    if (note(limitEvent)) {
      onChange.run();
    }
  }

  /** Stores a change without asking for a new plan. */
  boolean note(LimitEvent limitEvent) {
    LimitEvent before = limitEvents.put(keyOf(limitEvent), limitEvent);
    if (limitEvent.equals(before)) {
      return false;
    }
    rewards =
        rewards
            .plus(limitEvent.delivery().savings())
            .minus(before == null ? Savings.NONE : before.delivery().savings());
    journal.save(limitEvent);
    return true;
  }

  void forgetOld(Instant now) {
    limitEvents
        .values()
        .removeIf(
            each ->
                !each.state().isOpen()
                    && (each.span().doneBy().plus(Commitments.MEMORY).isBefore(now)
                        || each.limit()
                            .madeAt()
                            .plus(Commitments.MEMORY.multipliedBy(2))
                            .isBefore(now)));
  }

  LimitConstraints limitConstraints(Instant now) {
    List<LimitEvent> near =
        limitEvents.values().stream()
            .filter(each -> each.calmUntil().plus(LimitConstraints.RECOVERY).isAfter(now))
            .toList();
    return new LimitConstraints(
        near.stream().flatMap(each -> each.ceilings().stream()).toList(),
        near.stream().flatMap(each -> each.rest().stream()).toList(),
        near.stream().flatMap(each -> each.aftermath().stream()).toList());
  }

  /** How often this load was shed, in the last three limits that shed any. */
  int timesShed(String name) {
    return (int)
        limitEvents.values().stream()
            .filter(each -> !each.shed().isEmpty())
            .sorted(Comparator.comparing((LimitEvent each) -> each.span().notBefore()).reversed())
            .limit(3)
            .filter(each -> each.shed().contains(name))
            .count();
  }

  Stream<Instant> nextChanges() {
    return open().stream()
        .flatMap(each -> Stream.of(each.span().notBefore(), each.span().doneBy()));
  }

  private static Key keyOf(LimitEvent limitEvent) {
    return new Key(limitEvent.id(), limitEvent.span().notBefore());
  }
}
