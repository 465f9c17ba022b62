package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;

/**
 * What a device is told to do, or reports that it is set to.
 *
 * @param expected what it then draws, as the guards reckon; negative while a battery discharges
 */
public record SetPoint(Mode mode, Power expected) {
  /**
   * Stands for a hold where only watts can be given, as to a driver or a guard. There, 0 W means
   * self-consumption.
   */
  public static final Power HOLD_POWER = new Power(1);

  public static final SetPoint OFF = new SetPoint(Mode.OFF, Power.ZERO);
  public static final SetPoint SELF_CONSUMPTION = new SetPoint(Mode.SELF_CONSUMPTION, Power.ZERO);
  public static final SetPoint HOLD = new SetPoint(Mode.HOLD, HOLD_POWER);

  public static final SetPoint NO_CHARGE = new SetPoint(Mode.NO_CHARGE, HOLD_POWER);

  /** The ways in which a device can be set. */
  public enum Mode {
    OFF,
    ON,
    /** On, with a limit on its power, as for a wallbox. */
    POWER,
    /** A battery stores surplus and covers demand, as it does without Lull. */
    SELF_CONSUMPTION,
    /** A battery keeps its charge. */
    HOLD,
    CHARGE,
    DISCHARGE,
    /** A battery covers demand, but lets surplus go to the grid. */
    NO_CHARGE
  }

  /** Whether its switch is on. For a battery, that is the switch for outside control. */
  public boolean isOn() {
    return mode != Mode.OFF && mode != Mode.SELF_CONSUMPTION;
  }
}
