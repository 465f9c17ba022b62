package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Energy;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A person asks for a job. Whatever is left out comes from the appliance. */
public record JobRequest(
    String appliance,
    @Nullable Instant notBefore,
    @Nullable Instant doneBy,
    @Nullable Energy energy,
    @Nullable Duration runtime,
    @Nullable Double alpha) {}
