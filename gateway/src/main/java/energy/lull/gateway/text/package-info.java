/** How amounts, times and mistakes are put in words. */
@NullMarked
package energy.lull.gateway.text;

import org.jspecify.annotations.NullMarked;
