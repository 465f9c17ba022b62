package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * The time that is open to a job.
 *
 * @param ready when it could start, were nothing blocked
 * @param blocked quiet hours, and the time that a person keeps the device off
 */
record AvailableTime(Instant ready, Instant doneBy, List<Window> blocked) {
  /** How far past its deadline room is sought for a job that is late. */
  static final Duration LONGEST_DELAY = Duration.ofDays(2);

  boolean isFree(Window span) {
    return blocked.stream().noneMatch(span::overlaps);
  }

  /** The first start from which so much time is free in one piece. */
  Instant firstFit(Duration duration) {
    Instant start = ready;
    for (Window block : blocked.stream().sorted(Comparator.comparing(Window::notBefore)).toList()) {
      if (block.overlaps(new Window(start, start.plus(duration)))) {
        start = block.doneBy();
      }
    }
    return start;
  }

  /** The end of the quarter hour by which the free quarter hours add up to so much time. */
  Instant endOfFirst(Duration duration, Instant now) {
    Instant at = ready.isAfter(now) ? Quarters.ceiling(ready) : now;
    Instant last = Times.later(ready, doneBy).plus(LONGEST_DELAY);
    Duration left = duration;
    do {
      Window quarter = new Window(at, Quarters.next(at));
      left = isFree(quarter) ? left.minus(quarter.duration()) : left;
      at = quarter.doneBy();
    } while ((left.equals(duration) || !Times.isNegligible(left)) && at.isBefore(last));
    return at;
  }
}
