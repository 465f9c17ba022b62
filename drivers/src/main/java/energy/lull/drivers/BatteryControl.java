package energy.lull.drivers;

/** A home battery that takes modes. Its {@link Wiring} says which. */
public interface BatteryControl extends Steerable {
  /** What a battery can be told. */
  enum Mode {
    /** It stores surplus and covers demand. */
    NORMAL,
    /** It does not discharge. */
    HOLD,
    /** It does not charge, so that surplus is fed in. */
    NO_CHARGE,
    CHARGE,
    DISCHARGE
  }

  /** A mode, and the power to charge or discharge at, which is never negative. */
  record Setting(Mode mode, Power power) {
    public static final Setting NORMAL = new Setting(Mode.NORMAL, Power.ZERO);
  }

  void set(Setting setting) throws DeviceException;

  /** What it was last given, also by an earlier run of Lull. This writes nothing. */
  Setting setting() throws DeviceException;
}
