package energy.lull.gateway.model.home;

import java.time.Instant;

/** A device that a person has switched, which Lull leaves in that state until a time. */
public record ManualOverride(String appliance, SetPoint output, Instant until) {}
