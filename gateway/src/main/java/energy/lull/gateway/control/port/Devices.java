package energy.lull.gateway.control.port;

import energy.lull.drivers.Power;
import java.time.Duration;

/**
 * The appliances' devices. Each call returns at once, and posts exactly one result to the inbox.
 */
public interface Devices {
  /** A command that lapses is undone by the device's own timer after this long. */
  Duration LEASE = Duration.ofMinutes(15);

  void read(String appliance);

  /** Sets the device to an output, unless it is there already, and reads it back. */
  void ensure(String appliance, Power output, boolean lapses);

  /** Switches it off, unless it is found on. */
  void keepOff(String appliance, boolean lapses);

  /** Reads the device and, only if it still holds this output, sets its timer anew or ends it. */
  void renew(String appliance, Power output, boolean lapses);

  /** Whether the device's own timer can take it to its safe state. This posts nothing. */
  boolean canLapse(String appliance);

  /** Whether it is a GPIO line, which is set as it is claimed. This posts nothing. */
  boolean isLine(String appliance);
}
