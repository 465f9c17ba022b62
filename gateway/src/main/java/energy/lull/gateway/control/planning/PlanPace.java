package energy.lull.gateway.control.planning;

import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Rate-limits planning. Following one plan can trigger the next, and a loop of those would take all
 * of the CPU and block every request.
 */
final class PlanPace {
  /** A job's delay grows by a quarter hour in each plan, so 64 plans in a row can be legitimate. */
  static final int MAX_IN_A_ROW = 100;

  static final int FOR_A_REQUEST = 10;
  static final Duration REST = Duration.ofSeconds(30);

  private Instant last = Instant.EPOCH;
  private int inARow;
  private boolean owed;

  /** Whether a plan may be made now. A refused one is made when the pause is over. */
  boolean admits(Instant now) {
    if (hasRested(now) && !owed) {
      inARow = 0;
    }
    owed = isSlowed() && !hasRested(now);
    if (!owed) {
      inARow = Math.min(inARow + 1, MAX_IN_A_ROW);
      last = now;
    }
    return !owed;
  }

  /** Allows the plans that a request needs, however many came before. */
  void makeRoom() {
    inARow = Math.min(inARow, MAX_IN_A_ROW - FOR_A_REQUEST);
  }

  boolean isDue(Instant now) {
    return owed && (!isSlowed() || hasRested(now));
  }

  Stream<Instant> nextChanges() {
    return owed ? Stream.of(last.plus(REST)) : Stream.empty();
  }

  Optional<Message> warning() {
    return isSlowed()
        ? Optional.of(Message.of("plan.keeps_changing", Arg.number(REST.toSeconds())))
        : Optional.empty();
  }

  private boolean isSlowed() {
    return inARow == MAX_IN_A_ROW;
  }

  private boolean hasRested(Instant now) {
    return Duration.between(last, now).abs().compareTo(REST) >= 0;
  }
}
