package energy.lull.drivers;

import java.util.Set;

/**
 * A device as configured, not yet opened.
 *
 * @param address where the device is, in words and without secrets; two appliances cannot share
 *     one. It is empty where the settings were mistaken.
 * @param quantities what it may measure; if there are any, it is a {@link Sensor}
 */
public record Wiring(String address, Set<Trait> traits, Set<Quantity> quantities, Opener opener) {
  public Wiring {
    traits = Set.copyOf(traits);
    quantities = Set.copyOf(quantities);
  }

  /** What can be known of a device before it is opened. Only what is declared here is used. */
  public enum Trait {
    /** It is a {@link Switch}. */
    SWITCH,
    /** It is a {@link PowerSetPoint} too. */
    ADJUSTABLE,
    /** It is a {@link TimedSwitch} that can go on by itself. */
    TIMES_OFF,
    /** It is a {@link TimedSwitch} that can go off by itself. */
    TIMES_ON,
    /** Going on starts the appliance, and going off does nothing to it. */
    STARTS_ONLY,
    /** One process holds it at a time, and opening it may change it. */
    EXCLUSIVE,
    /** It exists only inside this process, so there is nothing to share or to leave behind. */
    VIRTUAL,
    /** It is a {@link BatteryControl} that can hold. */
    HOLDS,
    /** On hold, it still stores solar surplus. */
    HOLD_STORES_SURPLUS,
    /** A hold ends by itself unless it is repeated, and so does a ban on charging. */
    HOLD_LAPSES,
    /** It can be kept from charging. */
    BANS_CHARGING,
    /** It charges on command. */
    CHARGES,
    /** It takes the power to charge at, and does not just charge as fast as it can. */
    CHARGES_AT_A_POWER,
    /** It discharges on command. */
    DISCHARGES,
    /** Charging and discharging end by themselves unless they are repeated. */
    CHARGE_LAPSES,
    /**
     * It is an {@link ExportLimiter} that keeps a limit at the grid connection, by its own meter.
     */
    LIMITS_FEED_IN,
    /** It is an {@link ExportLimiter} that limits its own output. */
    LIMITS_OUTPUT,
    /** That limit ends by itself unless it is repeated. */
    LIMIT_LAPSES
  }

  /** Opens the connection. */
  @FunctionalInterface
  public interface Opener {
    /**
     * Connects to the device.
     *
     * @param initiallyOn the state for a device that has to be given one as it is claimed, such as
     *     a GPIO line; any other device is left as it is
     */
    Device open(boolean initiallyOn) throws DeviceException;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether its own timer can bring it back to a state. */
  public boolean returnsTo(boolean on) {
    return is(on ? Trait.TIMES_OFF : Trait.TIMES_ON);
  }
}
