package energy.lull.gateway.control.port;

import energy.lull.drivers.Power;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A change of a device's output, as the device confirmed it. */
public record Switching(
    String appliance, Instant at, Power output, Cause cause, @Nullable String job) {
  /** Who changed it. */
  public enum Cause {
    PLAN,
    SAFE_STATE,
    HAND,
    FUSE,
    LIMIT,
    PEAK,
    /** The device had this output on first contact. */
    FOUND;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
