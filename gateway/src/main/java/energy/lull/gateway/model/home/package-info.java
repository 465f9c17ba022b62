/** What a household has, and what it has decided, as plain values. */
@NullMarked
package energy.lull.gateway.model.home;

import org.jspecify.annotations.NullMarked;
