package energy.lull.gateway.rules.cycles;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one plug's power. A cycle begins when the power rises above standby, and is over once it
 * has stayed below for longer than any soak or drying phase; it then ends where it last fell.
 */
public final class CycleDetector {
  /** Above what displays and standby draw, and below the smallest pump or motor. */
  public static final Power USUAL_THRESHOLD = new Power(20);

  /** Dishwashers soak for half an hour, at no more than their standby power. */
  public static final Duration QUIET = Duration.ofMinutes(45);

  // A door lock or a few seconds of pumping is forgotten sooner, so that it dates no real cycle.
  private static final Duration QUIET_AFTER_A_BLIP = Duration.ofMinutes(5);
  private static final double BLIP_WH = 2;
  static final double LEAST_WH = 25;

  private static final Duration LONGEST_GAP = Duration.ofMinutes(10);
  static final Duration LONGEST_CYCLE = Duration.ofHours(24);
  private static final long STEP_SECONDS = 300;

  private final double thresholdW;
  private final List<Double> stepsWs = new ArrayList<>();
  private final List<SeenCycle> ended = new ArrayList<>();
  private @Nullable Instant start;
  private Instant activeUntil = Instant.EPOCH;
  private Instant lastAt = Instant.EPOCH;
  private double lastW;
  private double activeWh;
  private long activeSeconds;

  public CycleDetector(Power threshold) {
    thresholdW = threshold.watts();
  }

  /** Takes the next reading, which is taken to hold until the one after it. */
  public void add(Instant at, double watts) {
    if (start != null && at.isAfter(lastAt)) {
      hold(start, Times.earlier(at, lastAt.plus(LONGEST_GAP)));
    }
    endIfQuiet(at);
    if (watts > thresholdW) {
      start = start == null ? at : start;
      activeUntil = at;
    }
    lastAt = at;
    lastW = Math.max(0, watts);
  }

  /** The plug was switched off, so the missing power does not mean that the cycle has ended. */
  public void pauseUntil(Instant now) {
    lastAt = now;
    lastW = 0;
    activeUntil = now;
  }

  /** When the cycle that is under way began. */
  public Optional<Instant> start() {
    return Optional.ofNullable(start);
  }

  /** How long that cycle has drawn more than standby. */
  public Duration activeTime() {
    return Duration.ofSeconds(activeSeconds);
  }

  /** The cycles that are over by now. Each is given once. */
  public List<SeenCycle> endedBy(Instant now) {
    endIfQuiet(now);
    List<SeenCycle> all = List.copyOf(ended);
    ended.clear();
    return all;
  }

  /** Forgets the cycle that is under way. */
  public void reset() {
    start = null;
    stepsWs.clear();
    activeWh = 0;
    activeSeconds = 0;
  }

  private void hold(Instant began, Instant until) {
    long from = Math.max(0, Duration.between(began, lastAt).toSeconds());
    long end = Duration.between(began, until).toSeconds();
    if (lastW > thresholdW) {
      activeUntil = until;
      activeSeconds += end - from;
      activeWh += lastW * (end - from) / 3600;
    }
    while (from < end) {
      int step = (int) (from / STEP_SECONDS);
      long next = Math.min(end, (step + 1) * STEP_SECONDS);
      stepsWs.addAll(Collections.nCopies(Math.max(0, step + 1 - stepsWs.size()), 0.0));
      stepsWs.set(step, stepsWs.get(step) + lastW * (next - from));
      from = next;
    }
  }

  private void endIfQuiet(Instant now) {
    Instant began = start;
    if (began != null
        && (!now.isBefore(activeUntil.plus(activeWh < BLIP_WH ? QUIET_AFTER_A_BLIP : QUIET))
            || !activeUntil.isBefore(began.plus(LONGEST_CYCLE)))) {
      if (activeWh >= LEAST_WH) {
        ended.add(new SeenCycle(began, profile(Duration.between(began, activeUntil).toSeconds())));
      }
      reset();
    }
  }

  /**
   * No step has zero power, which would read as an interruption. A short last step is merged into
   * the one before.
   */
  private Cycle profile(long seconds) {
    int count = (int) Math.max(1, seconds / STEP_SECONDS);
    int filled = (int) Math.min(stepsWs.size(), (seconds + STEP_SECONDS - 1) / STEP_SECONDS);
    List<Cycle.Step> steps = new ArrayList<>();
    for (int step = 0; step < count; step++) {
      boolean last = step == count - 1;
      long length = last ? Math.max(1, seconds - step * STEP_SECONDS) : STEP_SECONDS;
      double ws =
          IntStream.range(step, Math.min(filled, last ? filled : step + 1))
              .mapToDouble(stepsWs::get)
              .sum();
      steps.add(
          new Cycle.Step(
              new Power(Math.max(1, Math.rint(ws / length))), Duration.ofSeconds(length)));
    }
    return new Cycle(steps);
  }
}
