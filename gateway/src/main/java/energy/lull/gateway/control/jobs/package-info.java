/** The open jobs, the finished ones, and what has been learned from them. */
@NullMarked
package energy.lull.gateway.control.jobs;

import org.jspecify.annotations.NullMarked;
