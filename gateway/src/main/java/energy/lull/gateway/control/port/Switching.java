package energy.lull.gateway.control.port;

import energy.lull.gateway.model.home.SetPoint;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A change of a device's output, as the device confirmed it. */
public record Switching(
    String appliance, Instant at, SetPoint output, Cause cause, @Nullable String job) {
  /** Who changed it. */
  public enum Cause {
    PLAN,
    /** Solar surplus, between plans. */
    SURPLUS,
    /** Frost protection, or the hot cycle against legionella. */
    PROTECTION,
    /** Lull has carried out what a person asked for. */
    OVERRIDE,
    SAFE_STATE,
    /** A person has switched the device itself. */
    HAND,
    FUSE,
    LIMIT,
    PEAK,
    /** The device had this output on first contact. */
    FOUND;

    /** Whether it is a guard or a stop, which cannot wait. */
    public boolean isUrgent() {
      return this == SAFE_STATE || this == FUSE || this == LIMIT || this == PEAK;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
