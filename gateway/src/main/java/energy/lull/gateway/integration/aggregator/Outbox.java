package energy.lull.gateway.integration.aggregator;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Decides when to send a message again. The messages that are due follow from the database, so
 * nothing here needs to outlive a restart: all that have not expired are then sent once more.
 */
public final class Outbox {
  private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private final Map<String, Wait> waits = new HashMap<>();

  private record Wait(Instant until, Duration lasts) {
    static final Wait FOR_EVER = new Wait(Instant.MAX, Duration.ZERO);
  }

  /** Those of all the owed messages that are to go now. They count as sent. */
  public List<Envelope> due(List<Envelope> owed, Instant now) {
    waits.keySet().retainAll(owed.stream().map(Envelope::id).collect(Collectors.toSet()));
    List<Envelope> due = new ArrayList<>();
    for (Envelope message : owed) {
      Wait last = waits.get(message.id());
      if (message.expires().isAfter(now) && (last == null || !now.isBefore(last.until))) {
        Duration next =
            last == null
                ? FIRST_WAIT
                : Collections.min(List.of(last.lasts.multipliedBy(2), LONGEST_WAIT));
        waits.put(message.id(), new Wait(now.plus(next), next));
        due.add(message);
      }
    }
    return due;
  }

  public void received(String id) {
    waits.replace(id, Wait.FOR_EVER);
  }

  /** After a break in the connection, all that has no receipt is due at once. */
  public void startOver() {
    waits.values().removeIf(wait -> !wait.equals(Wait.FOR_EVER));
  }
}
