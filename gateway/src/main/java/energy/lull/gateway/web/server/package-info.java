/** The HTTP server, its guards, and what a route may ask of the gateway. */
@NullMarked
package energy.lull.gateway.web.server;

import org.jspecify.annotations.NullMarked;
