package energy.lull.gateway.rules.guard;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the grid meter shows at a moment, beside what Lull knows to be flowing.
 *
 * @param phasesW empty if the meter does not tell its phases apart
 * @param loadsW what the appliances measure, less what the panels give
 * @param assumedW the rating of pumps and heaters that are on and measure nothing, and what other
 *     loads last measured if that is some time ago
 * @param batteryW what the batteries take; null in a home without one
 * @param byItself whether a battery is left to balance the grid by itself
 */
public record MeterSample(
    Instant at,
    double gridW,
    List<Double> phasesW,
    double loadsW,
    double assumedW,
    @Nullable Double batteryW,
    boolean byItself) {
  /** The least that the grid can carry: all else in the home only adds to it. */
  double leastW() {
    return loadsW + batteryOrNoneW();
  }

  /** How far the appliances have measurably stepped. A reading that only comes or goes is none. */
  double measuredStepW(MeterSample from) {
    double stepW = loadsW - from.loadsW;
    return Math.min(Math.abs(stepW), Math.abs(stepW + assumedW - from.assumedW));
  }

  double knownW() {
    return leastW() + assumedW;
  }

  double batteryOrNoneW() {
    return batteryW == null ? 0 : batteryW;
  }
}
