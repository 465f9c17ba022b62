package energy.lull.gateway.model.job;

import java.util.Locale;

/** Where a job's energy comes from, the best first. */
public enum EnergyBasis {
  /** Its device's own counter. */
  COUNTER,
  /** Its device's power readings, added up. */
  POWER,
  /** The time that its device was on, at the configured power. */
  COMMAND;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
