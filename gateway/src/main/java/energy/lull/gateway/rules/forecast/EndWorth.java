package energy.lull.gateway.rules.forecast;

import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.plan.Grid;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a kWh in store is worth when a plan ends, on the guess that the next day's prices are like
 * the plan's. Without it, each plan would empty every store for its last hour.
 */
public final class EndWorth {
  /**
   * It is kept below what a refill costs, so that on a flat tariff nothing is filled for its own
   * sake.
   */
  private static final double DISCOUNT = 0.95;

  /** A store is refilled in this cheapest share of the time. */
  private static final double CHEAP_SHARE = 0.2;

  private EndWorth() {}

  /** The lesser of what a refill costs and of what the kWh saves when it is used. */
  public static double inBattery(Grid grid, Battery battery) {
    double refill = cheapPrice(grid, battery.peak().kw() / 4) / battery.efficiency();
    double saves =
        quantile(grid.importPrice().stream(), 0.5) * battery.efficiency() - battery.wearPerKwh();
    return Math.max(0, DISCOUNT * Math.min(refill, saves));
  }

  /** For a kWh of heat, or of cold. It is worth nothing in a room that needs none. */
  public static double inThermal(Grid grid, Thermal thermal, double neededKwhADay) {
    double usedShare =
        Math.min(1, Math.max(0, neededKwhADay) / (thermal.range() * thermal.capacityKwhPerK()));
    return Math.max(
        0, DISCOUNT * usedShare * cheapPrice(grid, thermal.peak().kw()) / thermal.cop());
  }

  private static double cheapPrice(Grid grid, double kw) {
    return quantile(
        IntStream.range(0, grid.importPrice().size())
            .mapToDouble(
                slot ->
                    (grid.costPerHour(slot, grid.fixedKw(slot) + kw)
                            - grid.costPerHour(slot, grid.fixedKw(slot)))
                        / kw),
        CHEAP_SHARE);
  }

  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) (share * sorted.length)];
  }
}
