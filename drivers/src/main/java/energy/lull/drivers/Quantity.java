package energy.lull.drivers;

import java.util.Locale;

/** What a {@link Sensor} can measure. Power and current are positive into the thing measured. */
public enum Quantity {
  POWER("W"),
  POWER_L1("W"),
  POWER_L2("W"),
  POWER_L3("W"),
  CURRENT_L1("A"),
  CURRENT_L2("A"),
  CURRENT_L3("A"),
  /** A counter of the energy that went in. */
  IMPORTED("kWh"),
  /** A counter of the energy that came out. */
  EXPORTED("kWh"),
  TEMPERATURE("°C"),
  /** A battery's state of charge. */
  CHARGE("%"),
  /** 1 while a contact is closed or a car is plugged in, and otherwise 0. */
  CONTACT(""),
  /** 1 while a charger says that its car wants no more, and otherwise 0. */
  FULL("");

  private final String unit;

  Quantity(String unit) {
    this.unit = unit;
  }

  /** The unit of every reading of it. */
  public String unit() {
    return unit;
  }

  /** Its name in the config file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
