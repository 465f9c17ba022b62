/** Registers, coils and SunSpec points over Modbus TCP and RTU. */
@NullMarked
package energy.lull.drivers.modbus;

import org.jspecify.annotations.NullMarked;
