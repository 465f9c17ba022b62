/** Spans of time, and hours and days that recur. */
@NullMarked
package energy.lull.gateway.model.time;

import org.jspecify.annotations.NullMarked;
