package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import java.time.Instant;

/** A person has switched a device by hand, and Lull leaves it so for a while. */
public record ManualOverride(String appliance, Power output, Instant until) {}
