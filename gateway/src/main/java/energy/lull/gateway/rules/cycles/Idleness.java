package energy.lull.gateway.rules.cycles;

import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a rise in power is certainly a start. After a gap in the readings it could be the
 * end of a soak, and switching off then would interrupt a cycle.
 */
public final class Idleness {
  /**
   * The start must be known this precisely, so that the plug goes off within the cycle's first
   * minute.
   */
  private static final Duration LONGEST_DOUBT = Duration.ofSeconds(45);

  private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

  /** No programme draws less than this, so a minute below it proves that the machine is idle. */
  private static final double ASLEEP_W = 1;

  private @Nullable Instant quietSince;
  private @Nullable Instant asleepSince;
  private Instant lastQuiet = Instant.EPOCH;
  private boolean idle;

  /** Takes a reading that is below the start threshold, from a plug that is on. */
  public void quiet(Instant at, double watts) {
    if (quietSince == null || Duration.between(lastQuiet, at).abs().compareTo(LONGEST_GAP) > 0) {
      forget();
      quietSince = at;
    }
    asleepSince = watts >= ASLEEP_W ? null : Objects.requireNonNullElse(asleepSince, at);
    idle |=
        !at.isBefore(quietSince.plus(CycleDetector.QUIET))
            || (asleepSince != null && !at.isBefore(asleepSince.plus(Times.GRACE)));
    lastQuiet = at;
  }

  /** A cycle has just been seen to be over. */
  public void cycleEnded(Instant now) {
    idle = true;
    quietSince = now;
    lastQuiet = now;
  }

  public void forget() {
    quietSince = null;
    asleepSince = null;
    idle = false;
  }

  /** Whether the appliance was at rest until moments ago. */
  public boolean wasIdleJustBefore(Instant now) {
    return idle && Duration.between(lastQuiet, now).compareTo(LONGEST_DOUBT) <= 0;
  }
}
