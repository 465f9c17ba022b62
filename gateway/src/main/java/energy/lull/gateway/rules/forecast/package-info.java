/** Guesses at what is not known yet. */
@NullMarked
package energy.lull.gateway.rules.forecast;

import org.jspecify.annotations.NullMarked;
