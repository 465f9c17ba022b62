/** The services that forecast sun and temperature. */
@NullMarked
package energy.lull.gateway.integration.weather;

import org.jspecify.annotations.NullMarked;
