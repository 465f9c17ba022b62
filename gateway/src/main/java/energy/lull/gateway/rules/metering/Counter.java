package energy.lull.gateway.rules.metering;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The energy that has gone one way through a meter since Lull started. It never falls.
 *
 * <p>It follows the meter's own counter where there is one, and adds up the power where there is
 * none, and between the counter's steps. A count that does not follow from the last is set aside:
 * if the old count comes back, the counter had dropped out; if the new one goes on, it has been
 * restarted or has wrapped. Neither makes energy appear or vanish.
 */
final class Counter {
  private static final double COARSEST_STEP_KWH = 1.01;

  /** Readings are stamped to the second, and counters round. */
  private static final double SLACK_SECONDS = 2;

  private static final double SLACK_KWH = 0.002;

  private final double mostKw;
  private @Nullable Reading followed;
  private @Nullable Reading odd;
  private Instant movedAt = Instant.EPOCH;
  private boolean moves;
  private double countedKwh;
  private double sinceKwh;
  private double kwh;

  /** Makes a counter for something that cannot draw more than {@code mostKw}. */
  Counter(double mostKw) {
    this.mostKw = mostKw;
  }

  /**
   * Power is integrated only on demand, so a count in the same reading overrules it. Otherwise a
   * clock jump would put this ahead of the counter, and the next job would be booked short.
   */
  double kwh() {
    kwh = Math.max(kwh, countedKwh + sinceKwh);
    return kwh;
  }

  /** Whether the meter's own counter is at work, and not missing or stuck. */
  boolean isCounting() {
    return moves && sinceKwh <= COARSEST_STEP_KWH;
  }

  /** Where the meter's own counter stands, by which energy can be told across a restart. */
  Optional<Double> position() {
    return Optional.ofNullable(followed).map(last -> last.value() + kwh() - countedKwh);
  }

  void count(Reading count) {
    Reading last = followed;
    if (last == null) {
      moveOn(count, sinceKwh);
    } else if (follows(last, count)) {
      step(last, count);
    } else if (odd == null || !follows(odd, count)) {
      odd = count;
    } else if (count.value() > last.value()
        && count.value() - last.value()
            <= Math.min(COARSEST_STEP_KWH, mostKwh(movedAt, count.at()))) {
      step(last, count);
    } else if (count.value() > odd.value() || count.value() > last.value()) {
      boolean fromZero = count.value() <= mostKwh(last.at(), count.at());
      moveOn(count, Math.max(sinceKwh, fromZero ? count.value() : count.value() - odd.value()));
    }
  }

  /** Takes two readings of the power in a row. */
  void held(double fromW, double toW, Instant from, Instant until) {
    // Where there is a counter, the power only fills in between its steps and must not run ahead of
    // it.
    double watts = followed == null ? fromW : Math.min(fromW, toW);
    sinceKwh += Math.max(0, watts) / 1000 * seconds(from, until) / 3600;
  }

  private void step(Reading last, Reading count) {
    if (count.value() > last.value()) {
      moves = true;
      moveOn(count, count.value() - last.value());
    } else {
      followed = count;
      odd = null;
    }
  }

  private void moveOn(Reading count, double moreKwh) {
    countedKwh += moreKwh;
    sinceKwh = 0;
    followed = count;
    movedAt = count.at();
    odd = null;
  }

  private boolean follows(Reading earlier, Reading count) {
    double more = count.value() - earlier.value();
    return more >= 0 && more <= mostKwh(earlier.at(), count.at());
  }

  private double mostKwh(Instant from, Instant until) {
    return SLACK_KWH + mostKw * (seconds(from, until) + SLACK_SECONDS) / 3600;
  }

  private static double seconds(Instant from, Instant until) {
    return Math.max(0, Duration.between(from, until).toSeconds());
  }
}
