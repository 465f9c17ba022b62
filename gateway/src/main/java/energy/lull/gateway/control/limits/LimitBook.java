package energy.lull.gateway.control.limits;

import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.rules.dr.Episode;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.Restraints;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The limits that are coming, in force or lately over, and what they have earned. */
final class LimitBook {
  private static final int MOST_AHEAD = 100;

  private final Journal journal;
  private final Runnable onChange;

  /** A utility may cancel an event and then restore it, so an id alone is not enough. */
  private final Map<Key, Episode> episodes = new LinkedHashMap<>();

  private Savings rewards;

  private record Key(String id, Instant start) {}

  /** Makes the book; {@code onChange} hears of each change that the plan has to know of. */
  LimitBook(Journal journal, Journal.Recalled recalled, Runnable onChange) {
    this.journal = journal;
    this.onChange = onChange;
    recalled.commitments().episodes().forEach(each -> episodes.put(keyOf(each), each));
    rewards = recalled.commitments().rewards();
  }

  List<Episode> all() {
    return List.copyOf(episodes.values());
  }

  List<Episode> open() {
    return episodes.values().stream().filter(each -> each.state().isOpen()).toList();
  }

  Optional<Episode> find(String id) {
    return episodes.values().stream()
        .filter(each -> each.id().equals(id))
        .reduce((earlier, later) -> later);
  }

  Savings rewards() {
    return rewards;
  }

  /** Refuses one more limit from a source that has set too many. */
  void checkRoom(Limit.Source source, Instant now) {
    if (episodes.values().stream()
            .filter(each -> each.limit().source() == source && each.span().doneBy().isAfter(now))
            .count()
        >= MOST_AHEAD) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, MOST_AHEAD + " limits are set already, which is the most");
    }
  }

  void put(Episode episode) {
    if (note(episode)) {
      onChange.run();
    }
  }

  /** Keeps a change that calls for no new plan. */
  boolean note(Episode episode) {
    Episode before = episodes.put(keyOf(episode), episode);
    if (episode.equals(before)) {
      return false;
    }
    rewards =
        rewards
            .plus(episode.delivery().savings())
            .minus(before == null ? Savings.NONE : before.delivery().savings());
    journal.save(episode);
    return true;
  }

  void forgetOld(Instant now) {
    episodes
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

  Restraints restraints(Instant now) {
    List<Episode> near =
        episodes.values().stream()
            .filter(each -> each.calmUntil().plus(Restraints.RECOVERY).isAfter(now))
            .toList();
    return new Restraints(
        near.stream().flatMap(each -> each.ceilings().stream()).toList(),
        near.stream().flatMap(each -> each.rest().stream()).toList(),
        near.stream().flatMap(each -> each.aftermath().stream()).toList());
  }

  /** How many of the last three limits that shed anything, shed this. */
  int timesShed(String name) {
    return (int)
        episodes.values().stream()
            .filter(each -> !each.shed().isEmpty())
            .sorted(Comparator.comparing((Episode each) -> each.span().notBefore()).reversed())
            .limit(3)
            .filter(each -> each.shed().contains(name))
            .count();
  }

  Stream<Instant> nextChanges() {
    return open().stream()
        .flatMap(each -> Stream.of(each.span().notBefore(), each.span().doneBy()));
  }

  private static Key keyOf(Episode episode) {
    return new Key(episode.id(), episode.span().notBefore());
  }
}
