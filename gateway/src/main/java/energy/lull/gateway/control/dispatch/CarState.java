package energy.lull.gateway.control.dispatch;

import energy.lull.gateway.model.job.Consumption;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.schedule.Cars;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** What the car of a job is doing, as far as its charger can tell. */
public enum CarState {
  /** It charges when it is offered current, or has yet to be offered any. */
  READY,
  /** It is offered current and takes none. A car that arrived full may look the same. */
  ASLEEP,
  /** It has slowed down or stopped by itself, and is probably nearly full. */
  FILLING,
  FULL,
  GONE;

  private static final double SLOWED = 0.9;
  private static final Duration WAKES_WITHIN = Duration.ofMinutes(2);

  /** A car may rest for a few minutes to balance its cells. */
  private static final Duration FULL_AFTER = Duration.ofMinutes(10);

  private static final Duration SAID_FULL_AFTER = Duration.ofSeconds(45);

  /**
   * Chargers also report "full" for a car that they have paused, so that report only shortens the
   * wait.
   */
  static CarState of(Job job, boolean saysFull) {
    Consumption measured = job.consumption();
    if (measured == null) {
      return READY;
    }
    if (measured.isDrawing()) {
      return hasSlowedDown(job, measured) ? FILLING : READY;
    }
    Instant seenUntil = measured.last().at();
    Duration rested = job.restedFor(seenUntil);
    Optional<Instant> stopped = job.ran(seenUntil).end();
    boolean stoppedByItself =
        stopped
            .filter(
                end ->
                    job.switchedOn(seenUntil).stretches().stream()
                        .anyMatch(
                            offer ->
                                offer.notBefore().isBefore(end)
                                    && offer.contains(end.plus(SAID_FULL_AFTER).minusSeconds(1))))
            .isPresent();
    if (saysFull
        ? (stoppedByItself || stopped.isEmpty()) && rested.compareTo(SAID_FULL_AFTER) >= 0
        : stoppedByItself && rested.compareTo(FULL_AFTER) >= 0) {
      return FULL;
    }
    if (stoppedByItself || hasSlowedDown(job, measured)) {
      return FILLING;
    }
    return rested.compareTo(WAKES_WITHIN) >= 0 ? ASLEEP : READY;
  }

  private static boolean hasSlowedDown(Job job, Consumption measured) {
    return measured.runs().list().stream()
        .anyMatch(
            run ->
                run.duration().compareTo(Cars.TRIAL) > 0
                    && job.demand().fastest().watts() < SLOWED * run.power().watts());
  }
}
