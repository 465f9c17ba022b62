/** Wires the parts together into the daemon or the demo, and runs them on a machine. */
@NullMarked
package energy.lull.gateway.app;

import org.jspecify.annotations.NullMarked;
