package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Duration;

/** Electrical energy. */
public record Energy(double kwh) {
  /** How long this takes at a steady power, to the nearest second. */
  public Duration timeAt(Power power) {
    return Duration.ofSeconds(Math.round(3600 * kwh / power.kw()));
  }
}
