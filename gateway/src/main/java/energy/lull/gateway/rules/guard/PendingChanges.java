package energy.lull.gateway.rules.guard;

import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The changes of load that the meter may not show yet. Without them, the reading that follows a
 * command would shed a second load for the same overload, or let two loads into the same room.
 */
final class PendingChanges {
  /** A car has five seconds to follow a lower limit (IEC 61851-1). */
  static final Duration FALL = Duration.ofSeconds(5);

  /** Cars and compressors take a while to come up. */
  static final Duration RISE = Duration.ofSeconds(20);

  /** A reading this close to what was expected shows the change. */
  private static final double CLOSE_W = 100;

  private final List<Change> changes = new ArrayList<>();
  private Duration meterDelay = Duration.ZERO;
  private @Nullable Series earlier;
  private @Nullable Series latest;

  /** So many watts more on a phase, or fewer, since it read {@code readW}. */
  private record Change(int phase, double watts, double readW, Instant at, Instant shownBy) {}

  void expect(int phase, double watts, double readW, Instant now) {
    if (watts != 0) {
      changes.add(
          new Change(phase, watts, readW, now, now.plus(watts < 0 ? FALL : RISE).plus(meterDelay)));
    }
  }

  /** Notes that a load reports a drop of its own, which a late meter has yet to show. */
  void fell(int phase, double watts, Instant now) {
    if (earlier != null && phase < earlier.size() && watts != 0) {
      changes.add(new Change(phase, -watts, earlier.get(phase), now, now.plus(meterDelay)));
      dropShown();
    }
  }

  /**
   * Drops the changes that a reading shows or must show by now, and those dated after a clock that
   * was set back.
   */
  void heard(Readings.Phases reading, Duration delay, Instant now) {
    meterDelay = delay;
    earlier = latest;
    latest = reading.watts();
    changes.removeIf(
        change -> !reading.at().isBefore(change.shownBy()) || now.isBefore(change.at()));
    dropShown();
  }

  void forget() {
    changes.clear();
    earlier = null;
    latest = null;
  }

  /** A phase's load after every pending drop, whether or not the reading shows them. */
  double afterFalls(int phase, double readW) {
    List<Change> falls = falls(phase);
    return falls.isEmpty()
        ? readW
        : Math.min(readW, Math.max(readW, falls.get(0).readW()) + sum(falls));
  }

  double rises(int phase) {
    return sum(
        changes.stream().filter(change -> change.phase() == phase && change.watts() > 0).toList());
  }

  Stream<Instant> deadlines() {
    return changes.stream().map(Change::shownBy);
  }

  private void dropShown() {
    for (int phase = 0; latest != null && !changes.isEmpty() && phase < latest.size(); phase++) {
      List<Change> falls = falls(phase);
      // While a rise is pending too, a low reading may be from before both.
      if (!falls.isEmpty()
          && rises(phase) == 0
          && latest.get(phase)
              <= falls.get(0).readW() + sum(falls) + Math.min(CLOSE_W, -sum(falls) / 4)) {
        changes.removeAll(falls);
      }
    }
  }

  private List<Change> falls(int phase) {
    return changes.stream()
        .filter(change -> change.phase() == phase && change.watts() < 0)
        .toList();
  }

  private static double sum(List<Change> some) {
    return some.stream().mapToDouble(Change::watts).sum();
  }
}
