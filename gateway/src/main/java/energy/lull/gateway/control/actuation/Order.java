package energy.lull.gateway.control.actuation;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Switching;

/**
 * What a device is to hold.
 *
 * @param lapses whether the device is to undo it by itself, should Lull fall silent
 * @param insists false if a device that is found otherwise is to be left so
 */
public record Order(Power output, Switching.Cause cause, boolean lapses, boolean insists) {}
