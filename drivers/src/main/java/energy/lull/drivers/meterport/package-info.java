/** The customer ports of utility meters, P1 and SML, on a serial port or a network adapter. */
@NullMarked
package energy.lull.drivers.meterport;

import org.jspecify.annotations.NullMarked;
