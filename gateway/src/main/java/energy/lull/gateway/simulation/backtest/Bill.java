package energy.lull.gateway.simulation.backtest;

import java.time.YearMonth;
import java.util.Map;
import java.util.SortedMap;

/**
 * What one way of running the home cost, with its batteries' wear and with its stores settled.
 *
 * @param byAppliance each one's share; what is left of the total is the base load, the sun and
 *     fixed charges
 * @param heatingKwh what each tank and room took, less what it holds more at the end
 * @param hoursOutsideBand summed over the tanks and rooms
 */
public record Bill(
    SortedMap<YearMonth, Double> byMonth,
    Map<String, Double> byAppliance,
    Map<String, Double> heatingKwh,
    double importKwh,
    double exportKwh,
    double hoursOutsideBand) {
  public double total() {
    return byMonth.values().stream().mapToDouble(amount -> amount).sum();
  }

  public double rest() {
    return total() - byAppliance.values().stream().mapToDouble(amount -> amount).sum();
  }
}
