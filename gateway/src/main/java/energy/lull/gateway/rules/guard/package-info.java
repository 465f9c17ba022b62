/** Keeps each phase under the fuse between plans, from the grid meter's readings. */
@NullMarked
package energy.lull.gateway.rules.guard;

import org.jspecify.annotations.NullMarked;
