/** Problems and plans as JSON. */
@NullMarked
package energy.lull.gateway.input.problem;

import org.jspecify.annotations.NullMarked;
