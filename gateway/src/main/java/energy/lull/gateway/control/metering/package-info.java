/** Books what jobs and the whole home have drawn, and checks the grid meter. */
@NullMarked
package energy.lull.gateway.control.metering;

import org.jspecify.annotations.NullMarked;
