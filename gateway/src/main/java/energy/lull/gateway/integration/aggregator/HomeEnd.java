package energy.lull.gateway.integration.aggregator;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.text.BadInput;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The home's end of the link, apart from the broker. One thread at a time. */
final class HomeEnd {
  private static final Logger LOG = LoggerFactory.getLogger("control");

  /**
   * Each message costs a write, and an offer two plans. Messages over this limit get no receipt, so
   * they are sent again.
   */
  private static final int MAX_AN_HOUR = 300;

  private final Membership membership;
  private final Inbox inbox;
  private final Announcer announcer;
  private final Outbox outbox = new Outbox();
  private final Map<String, CompletableFuture<?>> beingStored = new LinkedHashMap<>();
  private List<Envelope> owed = List.of();
  private @Nullable Snapshot seen;
  private Instant hour = Instant.MIN;
  private int takenThisHour;

  HomeEnd(Membership membership, byte[] secret, Inbox inbox) {
    this.membership = membership;
    this.inbox = inbox;
    announcer = new Announcer(secret);
  }

  /** Takes what has come, and gives what is to be sent. */
  @SuppressWarnings("ReferenceEquality") // A snapshot is large, and is made anew for any news.
  List<Envelope> exchange(List<String> arrived, Snapshot snapshot, Instant now) {
    if (snapshot.timetable() == null || !snapshot.stored()) {
      return List.of();
    }
    if (snapshot != seen) {
      seen = snapshot;
      owed =
          Stream.concat(
                  Outgoing.owed(snapshot).stream(),
                  Stream.of(announcer.announcement(snapshot, now)))
              .toList();
    }
    List<Envelope> sent = new ArrayList<>();
    arrived.forEach(text -> take(text, snapshot.home().currency(), now).ifPresent(sent::add));
    for (String id :
        beingStored.keySet().stream()
            .filter(each -> requireNonNull(beingStored.get(each)).isDone())
            .toList()) {
      receipt(id, requireNonNull(beingStored.remove(id)), now).ifPresent(sent::add);
    }
    sent.addAll(outbox.due(owed, now));
    return sent;
  }

  void reconnected() {
    outbox.startOver();
  }

  /** Returns the refusal of a message that cannot be read, if it has an id to refuse it by. */
  private Optional<Envelope> take(String text, Currency currency, Instant now) {
    String id = null;
    try {
      Json json = Envelope.parse(text);
      if (json.node().path("type").asText().equals(Envelope.RECEIPT)) {
        outbox.received(json.get("of").text());
        return Optional.empty();
      }
      id = Envelope.id(json.get("id"));
      if (!beingStored.containsKey(id) && hasRoom(now)) {
        beingStored.put(
            id,
            inbox.fromAggregator(
                new Incoming(membership, currency, announcer::jobOf, now)
                    .read(Envelope.read(json))));
      }
      return Optional.empty();
    } catch (BadInput e) {
      if (id != null || hasRoom(now)) {
        LOG.warn("A message from the aggregator is refused: {}", e.getMessage());
      }
      return Optional.ofNullable(id).map(of -> Envelope.receipt(of, e.getMessage(), now));
    }
  }

  private boolean hasRoom(Instant now) {
    takenThisHour = hour.equals(now.truncatedTo(ChronoUnit.HOURS)) ? takenThisHour + 1 : 1;
    hour = now.truncatedTo(ChronoUnit.HOURS);
    return takenThisHour <= MAX_AN_HOUR;
  }

  /** What could not be stored just now gets none, so that it is sent again. */
  private static Optional<Envelope> receipt(String id, CompletableFuture<?> reply, Instant now) {
    Throwable failure = reply.handle((any, thrown) -> thrown).join();
    if (failure == null) {
      return Optional.of(Envelope.receipt(id, null, now));
    }
    return failure instanceof Refusal refusal && refusal.kind() != Refusal.Kind.UNAVAILABLE
        ? Optional.of(Envelope.receipt(id, refusal.getMessage(), now))
        : Optional.empty();
  }
}
