package energy.lull.gateway.control.port;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.SetPoint;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The appliances' devices. Each call returns at once, and posts exactly one result to the inbox.
 */
public interface Devices {
  /** The length of a lease: a command that the device's own timer undoes unless it is renewed. */
  Duration LEASE = Duration.ofMinutes(15);

  void read(String appliance);

  /** Sets the device to an output, unless it is there already, and reads it back. */
  void ensure(String appliance, SetPoint output, boolean lapses);

  /** Switches it off, unless it is found on. */
  void keepOff(String appliance, boolean lapses);

  /** Reads the device and, only if it still has this output, renews or cancels its lease. */
  void renew(String appliance, SetPoint output, boolean lapses);

  /** Sets or repeats the limit of the inverter behind a solar meter, or with null, lifts it. */
  void limitExport(String source, @Nullable Power most);

  /** Whether the device's own timer can take it to its safe state. This posts nothing. */
  boolean canLapse(String appliance);

  /** Whether it is a GPIO line, which is driven as soon as it is opened. This posts nothing. */
  boolean isLine(String appliance);
}
