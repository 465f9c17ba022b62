/**
 * Between the household and the planner: jobs in clock time become a problem in slots, and its plan
 * becomes a timetable with reasons.
 */
@NullMarked
package energy.lull.gateway.rules.schedule;

import org.jspecify.annotations.NullMarked;
