/** The one polling policy that every price and weather service shares. */
@NullMarked
package energy.lull.gateway.integration.feed;

import org.jspecify.annotations.NullMarked;
