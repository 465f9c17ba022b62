package energy.lull.gateway.control;

import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loop's clock. It never runs backwards, so that no job runs twice. */
final class ClockWatch {
  private static final Logger LOG = LoggerFactory.getLogger("control");

  /** A clock this far behind the last record is wrong, as on a Pi that has just booted. */
  private static final Duration TOLERANCE = Duration.ofMinutes(2);

  private final Runnable onChange;
  private Instant latest;
  private boolean confirmed = true;
  private Instant lastShown = Instant.EPOCH;
  private Duration inDoubt = Duration.ZERO;
  private @Nullable Message fault;

  ClockWatch(Instant lastAlive, Runnable onChange) {
    this.latest = lastAlive;
    this.onChange = onChange;
  }

  void setConfirmed(boolean confirmed) {
    this.confirmed = confirmed;
  }

  Instant check(Instant time) {
    // A wrong clock still measures elapsed time correctly, except where it jumps.
    Duration passed = Duration.between(lastShown, time);
    lastShown = time;
    if (fault != null && !passed.isNegative() && passed.compareTo(TOLERANCE) <= 0) {
      inDoubt = inDoubt.plus(passed);
    }
    Message found = null;
    if (!confirmed) {
      found = Message.of("clock.unconfirmed");
    } else if (time.plus(TOLERANCE).isBefore(latest)) {
      found = Message.of("clock.behind", latest.toString());
    } else {
      latest = Times.later(latest, time);
    }
    if (!Objects.equals(found, fault)) {
      fault = found;
      LOG.warn(found == null ? "The clock has been set." : found.toString());
      onChange.run();
    }
    return fault == null ? latest : time;
  }

  boolean isLongInDoubt() {
    return inDoubt.compareTo(Devices.LEASE) >= 0;
  }

  /** How long the clock has been untrusted since the last call. */
  Duration takeTimeInDoubt() {
    Duration taken = inDoubt;
    inDoubt = Duration.ZERO;
    return taken;
  }

  /** The last time that could be trusted. */
  Instant latest() {
    return latest;
  }

  @Nullable Message fault() {
    return fault;
  }
}
