/**
 * The loop. One thread owns all that is here and below; the outside uses only {@code Controller}
 * and {@code control.port}.
 */
@NullMarked
package energy.lull.gateway.control;

import org.jspecify.annotations.NullMarked;
