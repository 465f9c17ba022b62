/** What goes into the loop and comes out of it, and the interfaces that it needs. */
@NullMarked
package energy.lull.gateway.control.port;

import org.jspecify.annotations.NullMarked;
