/** Answers commands, offers and quotes. */
@NullMarked
package energy.lull.gateway.control.requests;

import org.jspecify.annotations.NullMarked;
