/** Keeps the plan current, with the prices and forecasts that it rests on. */
@NullMarked
package energy.lull.gateway.control.planning;

import org.jspecify.annotations.NullMarked;
