/** Commands each device, reads it back, and notices manual overrides and outages. */
@NullMarked
package energy.lull.gateway.control.actuation;

import org.jspecify.annotations.NullMarked;
