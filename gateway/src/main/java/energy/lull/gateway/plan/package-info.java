/** The planning problem and its answer, as docs/explanation/planner.md describes them. */
@NullMarked
package energy.lull.gateway.plan;

import org.jspecify.annotations.NullMarked;
