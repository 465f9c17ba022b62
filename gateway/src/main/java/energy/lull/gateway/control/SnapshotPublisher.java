package energy.lull.gateway.control;

import energy.lull.gateway.control.dispatch.Triggers;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.control.port.Snapshot;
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
  private final Map<String, String> sensorFaults = new TreeMap<>();

  private List<FeedStatus> feeds = List.of();
  private @Nullable String storeFault;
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
    Optional.ofNullable(fault.message()).ifPresent(LOG::warn);
    sensorFaults.compute(
        fault.sensor(), (any, old) -> fault.message() == null ? null : fault.message() + ".");
  }

  void note(Event.FeedsPolled polled) {
    feeds = polled.feeds();
  }

  /** Records the result of the last commit, and returns whether it differs from the one before. */
  boolean noteStoring(@Nullable String fault) {
    boolean news = !Objects.equals(fault, storeFault);
    if (news) {
      LOG.warn(fault == null ? "Storing works again." : fault);
    }
    storeFault = fault;
    return news;
  }

  /** Says whether it made a new snapshot. */
  boolean publish(boolean news, @Nullable String clockFault, Instant now) {
    if (!watched || (!news && snapshot.warnings().containsAll(triggers.warnings()))) {
      return false;
    }
    List<String> faults =
        Stream.concat(
                Stream.of(clockFault, storeFault, planning.warning().orElse(null)),
                sensorFaults.values().stream())
            .filter(Objects::nonNull)
            .toList();
    snapshot = reporter.report(planning.latest(), faults, storeFault == null, feeds, now);
    return true;
  }
}
