package energy.lull.gateway.rules.metering;

import energy.lull.drivers.Power;

/**
 * What the panels give. A solar meter may be wired either way round, so the direction of its
 * largest reading counts as sun. What flows the other way is the inverter's own use at night.
 */
final class SolarOutput {
  private final double standbyW;
  private double largestW;
  private double countedIn;
  private double countedOut;
  private double kwh;

  SolarOutput(Power panels) {
    standbyW = Math.max(0.04 * panels.watts(), Math.min(200, 0.25 * panels.watts()));
  }

  void take(double watts, double inKwh, double outKwh) {
    largestW = Math.abs(watts) > Math.max(standbyW, Math.abs(largestW)) ? watts : largestW;
    kwh += largestW > 0 ? inKwh - countedIn : largestW < 0 ? outKwh - countedOut : 0;
    countedIn = inKwh;
    countedOut = outKwh;
  }

  Power of(double watts) {
    return new Power(Math.max(0, Math.signum(largestW) * watts));
  }

  double kwh() {
    return kwh;
  }
}
