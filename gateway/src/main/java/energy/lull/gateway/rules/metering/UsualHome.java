package energy.lull.gateway.rules.metering;

import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Thermal;
import java.util.HashMap;
import java.util.Map;

/**
 * The storage of the same home without control: plain thermostats, and batteries in
 * self-consumption mode.
 *
 * @param kwh by name: what a battery holds, or the electricity that a thermostat has yet to put in
 */
public record UsualHome(Map<String, Double> kwh) {
  private static final double HOURS = 0.25;

  public UsualHome {
    kwh = Map.copyOf(kwh);
  }

  /** A quarter hour's draw from the grid, and the storage levels after it. */
  public record Step(double gridKwh, UsualHome next) {}

  /**
   * Simulates a quarter hour.
   *
   * @param otherKwh base load and jobs, less solar
   * @param neededKwh by name, the electricity that holding each usual temperature took
   * @param storedKwh what the real batteries hold, which is where the usual ones begin
   */
  public Step step(
      Home home, double otherKwh, Map<String, Double> neededKwh, Map<String, Double> storedKwh) {
    Map<String, Double> next = new HashMap<>();
    double grid = otherKwh;
    for (Thermal thermal : home.thermals()) {
      double most = thermal.peak().kw() * HOURS;
      double owed =
          kwh.getOrDefault(thermal.name(), 0.0) + neededKwh.getOrDefault(thermal.name(), 0.0);
      double drawn = Math.max(0, Math.min(most, owed));
      // A mild day earns no credit for a cold one, beyond what smooths a noisy reading.
      next.put(thermal.name(), Math.max(-4 * most, owed - drawn));
      grid += drawn;
    }
    for (Battery battery : home.batteries()) {
      double stored = kwh.getOrDefault(battery.name(), storedKwh.getOrDefault(battery.name(), 0.0));
      double kw = battery.feasibleKw(-grid / HOURS, stored, HOURS);
      next.put(battery.name(), battery.storedAfter(stored, kw, HOURS));
      grid += kw * HOURS;
    }
    return new Step(grid, new UsualHome(next));
  }
}
