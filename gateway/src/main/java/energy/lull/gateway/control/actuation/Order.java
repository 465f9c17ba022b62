package energy.lull.gateway.control.actuation;

import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.SetPoint;

/**
 * The output that a device should have.
 *
 * @param lapses whether it is sent as a lease, which the device's own timer ends if Lull dies
 * @param insists false if the device is only polled, and left in whatever state it has
 */
public record Order(SetPoint output, Switching.Cause cause, boolean lapses, boolean insists) {}
