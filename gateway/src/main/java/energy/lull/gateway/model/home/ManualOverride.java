package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import java.time.Instant;

/** A device that a person has switched, which Lull leaves in that state until a time. */
public record ManualOverride(String appliance, Power output, Instant until) {}
