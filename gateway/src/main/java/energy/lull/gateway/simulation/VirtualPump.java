package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import java.time.Instant;

/** A pump or the like, which draws a little less than its label says. */
final class VirtualPump implements Physics {
  @Override
  public double step(Instant time, double hours, Power setting, double homeKw) {
    return 0.97 * setting.kw();
  }
}
