package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import java.time.Duration;

/** Anything whose output Lull sets: an appliance that does jobs, or a store of heat or charge. */
public sealed interface Equipment permits Appliance, Thermal, Battery {
  String name();

  /** When not all fits, the lowest number is served first. */
  int priority();

  /** What its device is left at when Lull is not in control. */
  Power safeOutput();

  /** What it draws at most. */
  Power peak();

  /** The least that it runs once it is on. */
  default Duration minOn() {
    return Duration.ZERO;
  }

  /** The least that it rests once it is off. */
  default Duration minOff() {
    return Duration.ZERO;
  }

  /** Whether its device is told a power, where the device can be. */
  boolean takesSetPoint();
}
