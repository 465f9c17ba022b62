package energy.lull.gateway.web.auth;

import java.time.Instant;

/** An API token as it is listed. Its secret is shown once, when it is made. */
public record Token(String name, Scope scope, Instant madeAt) {}
