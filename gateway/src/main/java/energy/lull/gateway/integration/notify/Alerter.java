package energy.lull.gateway.integration.notify;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.AtomicFile;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each alert once, and again only if it has gone away for an hour and come back. It blocks,
 * so it needs a thread of its own.
 */
public final class Alerter {
  private static final Logger LOG = LoggerFactory.getLogger("control");
  private static final Duration RETRY = Duration.ofMinutes(2);
  private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

  private final Map<String, Instant> since = new HashMap<>();
  private final Map<String, Instant> sentAndLastSeen = new HashMap<>();
  private @Nullable Path file;
  private Set<String> noted = Set.of();
  private Instant quietUntil = Instant.MIN;
  private volatile @Nullable Message fault;

  /** From now on it notes in a file what it has sent, so that a restart repeats nothing. */
  public synchronized void rememberIn(Path notes, Instant now) {
    file = notes;
    try {
      noted = Set.copyOf(Files.readAllLines(notes));
      noted.forEach(key -> sentAndLastSeen.put(key, now));
    } catch (IOException noneYet) {
      // An alert that comes twice is better than none.
    }
  }

  public synchronized void look(Webhook webhook, Snapshot snapshot, Instant now) {
    Map<String, Alert> alerts = new LinkedHashMap<>();
    Alert.in(snapshot, now)
        .forEach(alert -> alerts.putIfAbsent(alert.kind() + alert.subject(), alert));
    since.keySet().retainAll(alerts.keySet());
    sentAndLastSeen.values().removeIf(time -> time.plus(FORGOTTEN_AFTER).isBefore(now));
    alerts.forEach(
        (key, alert) -> {
          boolean lasting =
              !now.isBefore(
                  since
                      .computeIfAbsent(key, any -> now)
                      .plus(Duration.ofMinutes(alert.kind().afterMinutes)));
          if (sentAndLastSeen.containsKey(key)
              || (lasting && !now.isBefore(quietUntil) && send(webhook, alert, now))) {
            sentAndLastSeen.put(key, now);
          }
        });
    note();
  }

  private void note() {
    if (file != null && !noted.equals(sentAndLastSeen.keySet())) {
      noted = Set.copyOf(sentAndLastSeen.keySet());
      try {
        AtomicFile.write(file, String.join("\n", noted));
      } catch (IOException diskFull) {
        // The loop warns of the disk.
      }
    }
  }

  public Optional<Message> fault() {
    return Optional.ofNullable(fault);
  }

  private boolean send(Webhook webhook, Alert alert, Instant now) {
    try {
      webhook.post(alert, now);
      fault = null;
      return true;
    } catch (IOException e) {
      Message message = Message.of("link.alert_not_sent", String.valueOf(e.getMessage()));
      if (!message.equals(fault)) {
        LOG.warn("{}", message);
      }
      fault = message;
      quietUntil = now.plus(RETRY);
      return false;
    }
  }
}
