package energy.lull.gateway.control.actuation;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Switching;

/**
 * The output that a device should have.
 *
 * @param lapses whether it is sent as a lease, which the device's own timer ends if Lull dies
 * @param insists false if the device is only polled, and left in whatever state it has
 */
public record Order(Power output, Switching.Cause cause, boolean lapses, boolean insists) {}
