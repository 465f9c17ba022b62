package energy.lull.gateway.control;

import energy.lull.gateway.control.dispatch.Triggers;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes the snapshot that other threads read, and rebuilds it only when something has changed.
 */
final class SnapshotPublisher {
  private static final Logger LOG = LoggerFactory.getLogger("control");

  private final Reporter reporter;
  private final Planning planning;
  private final Triggers triggers;
  private final Map<String, Message> sensorFaults = new TreeMap<>();

  private List<FeedStatus> feeds = List.of();
  private @Nullable Message storeFault;
  private boolean watched = true;
  private volatile Snapshot snapshot;

  SnapshotPublisher(Reporter reporter, Planning planning, Triggers triggers, Instant now) {
    this.reporter = reporter;
    this.planning = planning;
    this.triggers = triggers;
    snapshot = reporter.report(null, List.of(), true, feeds, now);
  }

  Snapshot snapshot() {
    return snapshot;
  }

  void goUnwatched() {
    watched = false;
  }

  void note(Event.SensorFault fault) {
    Optional.ofNullable(fault.message()).map(Message::toString).ifPresent(LOG::warn);
    sensorFaults.compute(fault.sensor(), (any, old) -> fault.message());
  }

  void note(Event.FeedsPolled polled) {
    feeds = polled.feeds();
  }

  /** Records the result of the last commit, and returns whether it differs from the one before. */
  boolean noteStoring(@Nullable Message fault) {
    boolean news = !Objects.equals(fault, storeFault);
    if (news) {
      LOG.warn(fault == null ? "Storing works again." : fault.toString());
    }
    storeFault = fault;
    return news;
  }

  /** Says whether it made a new snapshot. */
  boolean publish(boolean news, @Nullable Message clockFault, Instant now) {
    if (!watched || (!news && snapshot.warnings().containsAll(triggers.warnings()))) {
      return false;
    }
    List<Message> faults =
        Stream.concat(
                Stream.of(clockFault, storeFault, planning.warning().orElse(null)),
                sensorFaults.values().stream())
            .filter(Objects::nonNull)
            .toList();
    snapshot = reporter.report(planning.latest(), faults, storeFault == null, feeds, now);
    return true;
  }
}
