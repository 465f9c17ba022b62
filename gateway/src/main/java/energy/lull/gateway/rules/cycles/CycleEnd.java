package energy.lull.gateway.rules.cycles;

import energy.lull.gateway.model.job.Consumption;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Decides from the plug's readings when a cycle that Lull has started is over. */
public final class CycleEnd {
  private static final Duration SHORTEST_QUIET = Duration.ofMinutes(3);

  private CycleEnd() {}

  public static boolean isOver(Job job, Consumption measured, Instant now) {
    Duration expected = job.demand().duration();
    if (now.isAfter(measured.last().goodUntil())) {
      // There are no readings, and it may be running a longer programme, so allow twice its length.
      return job.switchedOn(now).duration().compareTo(expected.multipliedBy(2)) >= 0;
    }
    Instant seenUntil = measured.last().at();
    Duration worked = job.ran(seenUntil).duration();
    Duration rested = job.restedFor(seenUntil);
    if (measured.isDrawing()) {
      return worked.compareTo(CycleDetector.LONGEST_CYCLE) >= 0;
    }
    if (worked.isZero()) {
      return rested.compareTo(expected) >= 0;
    }
    // A person who switches an idle machine off after its duration has seen that it is done.
    boolean putAway =
        job.state() == JobState.PAUSED
            && !Times.isNegligible(rested)
            && job.remaining(now).duration().isZero();
    return putAway
        || rested.compareTo(longestSoak(Collections.max(List.of(expected, worked)))) >= 0;
  }

  /** The cycle to learn from, if it ran unbroken and was seen whole. */
  public static Optional<SeenCycle> seen(Job job, Instant now) {
    Consumption measured = job.consumption();
    Runs ran = job.ran(now);
    boolean whole =
        measured != null
            && measured.whole()
            && job.guessedKwh(now) == 0
            && ran.stretches().size() == 1;
    return whole && 1000 * ran.kwh() >= CycleDetector.LEAST_WH
        ? Optional.of(SeenCycle.of(ran))
        : Optional.empty();
  }

  /** No programme soaks for longer than half of its length. */
  private static Duration longestSoak(Duration length) {
    return Collections.min(
        List.of(
            CycleDetector.QUIET, Collections.max(List.of(SHORTEST_QUIET, length.dividedBy(2)))));
  }
}
