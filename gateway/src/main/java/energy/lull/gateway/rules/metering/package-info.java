/** Sensor readings and how far they are believed, and what they cost: as paid, and as usual. */
@NullMarked
package energy.lull.gateway.rules.metering;

import org.jspecify.annotations.NullMarked;
