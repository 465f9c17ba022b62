/** Starts, pauses and ends jobs, by the plan and by what their devices report. */
@NullMarked
package energy.lull.gateway.control.dispatch;

import org.jspecify.annotations.NullMarked;
