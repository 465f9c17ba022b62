package energy.lull.gateway.control.actuation;

import energy.lull.gateway.model.home.SetPoint;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether an uncommanded change is a manual override, or the device's own doing. */
final class OverrideDetector {
  /** A charger may report its reset before it reports the unplugging that caused it. */
  private static final Duration CONTACT_LAG = Duration.ofSeconds(6);

  private static final Duration AFTER_UNPLUGGING = Duration.ofSeconds(30);

  /** Set points that last less than this are retried slowly, to avoid endless writes. */
  private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(12);

  private static final int MAX_QUICK_DROPS = 3;
  private static final Duration REST = Duration.ofMinutes(5);

  /** What a change turns out to be. */
  enum Verdict {
    /** One reading proves nothing, so it is read again. */
    UNSURE,
    HAND,
    /** A charger has reset itself because its car was unplugged. */
    RESET,
    /** An inverter's own timeout has ended its set point. */
    DROPPED
  }

  private final boolean isBattery;
  private boolean doubted;
  private Instant actAt = Instant.EPOCH;
  private @Nullable Boolean pluggedIn;
  private Instant unpluggedAt = Instant.EPOCH;
  private int quickDrops;

  OverrideDetector(boolean isBattery) {
    this.isBattery = isBattery;
  }

  Verdict judge(SetPoint known, SetPoint found, Instant commandedAt, Instant now) {
    boolean again = doubted;
    doubted = false;
    actAt = now;
    if (isBattery && known.isOn() && (!found.isOn() || found.equals(SetPoint.HOLD))) {
      quickDrops = now.isBefore(commandedAt.plus(SHORTEST_TIMEOUT)) ? quickDrops + 1 : 0;
      actAt = keepsNoSetPoint() ? now.plus(REST) : now;
      return Verdict.DROPPED;
    }
    if (Objects.equals(pluggedIn, false)
        || Duration.between(unpluggedAt, now).abs().compareTo(AFTER_UNPLUGGING) < 0) {
      return Verdict.RESET;
    }
    if (again) {
      return Verdict.HAND;
    }
    doubted = true;
    actAt = pluggedIn == null ? now : now.plus(CONTACT_LAG);
    return Verdict.UNSURE;
  }

  /** The device was read in its known state, or has been commanded since. */
  void settle() {
    doubted = false;
  }

  /**
   * Returns whether the car has just been unplugged, in which case its charger should be read at
   * once.
   */
  boolean carIs(boolean there, Instant now) {
    boolean left = !there && !Objects.equals(pluggedIn, false);
    pluggedIn = there;
    unpluggedAt = left ? now : unpluggedAt;
    actAt = left ? now : actAt;
    return left;
  }

  boolean isUnsure() {
    return doubted;
  }

  boolean keepsNoSetPoint() {
    return quickDrops >= MAX_QUICK_DROPS;
  }

  /** Whether it is too early for the confirming reading, or for the next try of a set point. */
  boolean waits(Instant now) {
    return now.isBefore(actAt) && !actAt.isAfter(now.plus(REST));
  }

  Instant actAt() {
    return actAt;
  }
}
