/** Finds an appliance's cycles in the power that its plug measures, and learns from them. */
@NullMarked
package energy.lull.gateway.rules.cycles;

import org.jspecify.annotations.NullMarked;
