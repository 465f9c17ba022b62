package energy.lull.gateway.rules.guard;

import energy.lull.gateway.rules.metering.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How long the grid meter takes to show a change. Each time that Lull switches a large load off,
 * the time until the meter falls is a sample. A meter that reports seldom gives short samples too,
 * so the longest of the last few counts.
 */
public final class MeterDelay {
  /** A meter that is ten seconds late, polled each second, and believed from its second reading. */
  private static final Duration ASSUMED = Duration.ofSeconds(12);

  private static final Duration LONGEST = Duration.ofSeconds(30);
  private static final int ENOUGH = 4;
  private static final int REMEMBERED = 8;
  private static final double LEAST_STEP_W = 800;

  private final Deque<Duration> samples = new ArrayDeque<>();
  private @Nullable Fall awaited;
  private @Nullable Reading latest;

  private record Fall(Instant at, double toBelowW) {}

  /** Begins with what an earlier run had learned. */
  public MeterDelay(Optional<Duration> learned) {
    learned.ifPresent(delay -> samples.addAll(Collections.nCopies(ENOUGH, delay)));
  }

  public Duration delay() {
    Duration longest = samples.stream().max(Comparator.naturalOrder()).orElse(Duration.ZERO);
    return isLearned() ? longest : Collections.max(List.of(longest, ASSUMED));
  }

  public boolean isLearned() {
    return samples.size() >= ENOUGH;
  }

  /** A load that drew so much is confirmed to be off. */
  public void switchedOff(double watts, Instant now) {
    // Two drops that overlap cannot be timed.
    awaited =
        awaited == null && latest != null && latest.isFresh(now) && watts >= LEAST_STEP_W
            ? new Fall(now, latest.value() - 0.6 * watts)
            : null;
  }

  public void read(Reading grid) {
    Reading before = latest;
    latest = grid;
    if (awaited == null || before == null || !grid.at().isAfter(awaited.at())) {
      return;
    }
    Duration waited = Duration.between(awaited.at(), grid.at());
    if (waited.compareTo(LONGEST) > 0
        || Duration.between(before.at(), grid.at()).compareTo(ASSUMED) > 0) {
      awaited = null;
    } else if (grid.value() <= awaited.toBelowW()) {
      awaited = null;
      samples.add(waited);
      if (samples.size() > REMEMBERED) {
        samples.remove();
      }
    }
  }
}
