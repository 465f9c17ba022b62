/** The whole-home guards: the fuse, the month's peak, temporary limits and contracts. */
@NullMarked
package energy.lull.gateway.control.limits;

import org.jspecify.annotations.NullMarked;
