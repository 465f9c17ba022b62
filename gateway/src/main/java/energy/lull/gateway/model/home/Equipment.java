package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import java.time.Duration;

/** Anything that Lull controls: an appliance with jobs, a tank or room, or a battery. */
public sealed interface Equipment permits Appliance, Thermal, Battery {
  String name();

  /** When not all fits, the lowest number is served first. */
  int priority();

  /** What its device is left at when Lull is not in control. */
  Power safeOutput();

  /** What it draws at most. */
  Power peak();

  /** Its minimum run time. */
  default Duration minOn() {
    return Duration.ZERO;
  }

  /** Its minimum pause. */
  default Duration minOff() {
    return Duration.ZERO;
  }

  /** Whether it is given a power set point, if its device supports one. */
  boolean takesSetPoint();
}
