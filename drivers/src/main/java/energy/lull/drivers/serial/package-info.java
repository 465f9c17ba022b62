/** Serial ports, for Modbus RTU and for the ports of utility meters. */
@NullMarked
package energy.lull.drivers.serial;

import org.jspecify.annotations.NullMarked;
