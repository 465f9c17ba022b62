package energy.lull.gateway.control.actuation;

import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out whether a device got power while Lull was stopped or could not reach it. */
public final class OutageTracker {
  /** The least time that a lease has left at the last contact with the device. */
  private static final Duration SHORTEST_LEASE =
      Devices.LEASE.minus(Actuator.RENEW_AFTER).minus(Times.GRACE);

  private @Nullable Switching left;

  private boolean met;
  private Instant lastSeen;
  private Instant metOnAt = Instant.EPOCH;
  private @Nullable Start start;

  /**
   * The device came on unobserved.
   *
   * @param certain whether it is known to have been on since {@code earliest}
   */
  public record Start(Instant earliest, boolean certain) {}

  /**
   * A GPIO line cannot be read back after a restart, so one that was left on is assumed to have
   * stayed on.
   */
  OutageTracker(Instant lastSeen, @Nullable Switching left, boolean isLine) {
    this.lastSeen = lastSeen;
    this.left = left;
    if (isLine && left != null && isLeftOn(left)) {
      start = new Start(left.at(), false);
    }
  }

  /** Only the config changed, so there was no outage. */
  void seenByLastLoop() {
    met = true;
    start = null;
  }

  /** The appliance has a new device, so the old one's last switching says nothing. */
  public void forgetRecord() {
    left = null;
    start = null;
  }

  /** The device is on at first contact, or after an outage, without having been commanded. */
  void foundOn(Instant now) {
    metOnAt = mayHideStart(now) ? now : metOnAt;
    if (met) {
      if (isLong(now)) {
        start = new Start(lastSeen.plus(SHORTEST_LEASE), false);
      }
    } else if (left != null && isLeftOn(left)) {
      start = new Start(left.at(), true);
    } else if (left != null && (!left.output().isOn() || isLong(now.minus(Quarters.LENGTH)))) {
      // The last record before a restart may be a quarter hour old.
      start = new Start(lastSeen.minus(Quarters.LENGTH), false);
    }
  }

  void seen(Instant now) {
    met = true;
    lastSeen = now;
  }

  boolean mayHideStart(Instant now) {
    return !met || isLong(now);
  }

  public Optional<Start> takeStart() {
    Optional<Start> taken = Optional.ofNullable(start);
    start = null;
    return taken;
  }

  /** The last switching that was recorded before this loop started. */
  public Optional<Switching> left() {
    return Optional.ofNullable(left);
  }

  Instant lastSeen() {
    return lastSeen;
  }

  /** When it was last found on after a start or a long silence. */
  public Instant metOnAt() {
    return metOnAt;
  }

  private boolean isLong(Instant now) {
    return now.isAfter(lastSeen.plus(SHORTEST_LEASE));
  }

  private static boolean isLeftOn(Switching last) {
    return last.output().isOn()
        && (last.cause() == Switching.Cause.SAFE_STATE || last.cause() == Switching.Cause.HAND);
  }
}
