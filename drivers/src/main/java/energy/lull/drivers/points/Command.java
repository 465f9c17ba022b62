package energy.lull.drivers.points;

import java.util.Locale;

/** What a device can be told. */
public enum Command {
  SWITCH_ON,
  SWITCH_OFF,
  /** On, and off again by the device's own timer. */
  TIMED_ON,
  TIMED_OFF,
  SET_POWER,
  /** Returns a switched device to its own control. */
  RELEASE,
  /** Has a device that cannot be read directly send its values. */
  ASK;

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
