package energy.lull.gateway.rules.battery;

import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.forecast.ForecastError;

/**
 * What a battery's command does and costs in one slot, if the forecast is right and if it is not.
 */
final class Outcomes {
  /** The forecast itself, a sunnier day with less load, and the reverse. */
  private static final int SCENARIOS = 3;

  /** Beyond so many commands in the last day, each further two double the price of the next. */
  private static final int FREE_COMMANDS = 11;

  /** Trading with the grid has to bear this much more loss than is configured. */
  private static final double TRADING_MARGIN = 0.02;

  /**
   * A command costs as much as this energy at the mean price, and a kWh over a limit so many kWh.
   */
  private static final double COMMAND_KWH = 0.04;

  private static final double OVER_A_LIMIT_KWH = 50;

  /**
   * Of two modes that cost the same, "by itself" wins: any other pays this share of a command per
   * slot.
   */
  private static final double TAKING_OVER = 0.01;

  /** A peak's price is spread over the hours for which an overrun typically lasts. */
  private static final double PEAK_HOURS = 2;

  static final double CLOSE_KW = 0.05;

  final int slots;
  final int scenarios;
  final double commandCost;
  final double startKwh;

  private final Battery battery;
  private final Grid grid;
  private final double endWorthPerKwh;
  private final double meanPrice;
  private final double errorChance;
  private final double[] hours;
  private final double[][] homeKw;

  /** The least that the grid carries. Sun beyond that is given up. */
  private final double[] floorKw;

  private final double[] mostKw;
  private final double[] peakKw;
  private final double peakPerKwh;

  Outcomes(
      Battery battery,
      BatteryLoad load,
      Problem problem,
      Plan plan,
      ForecastError error,
      int recentCommands) {
    errorChance = error.chance();
    this.battery = battery;
    grid = problem.grid();
    slots = problem.slots().count();
    scenarios = error.equals(ForecastError.NONE) ? 1 : SCENARIOS;
    startKwh = load.startKwh();
    endWorthPerKwh = load.endWorthPerKwh();
    meanPrice = Math.max(1e-3, grid.importPrice().stream().map(Math::abs).average().orElse(0));
    commandCost =
        COMMAND_KWH
            * meanPrice
            * Math.pow(2, Math.min(8, Math.max(0, recentCommands - FREE_COMMANDS) / 2.0));
    hours = Series.of(slots, problem.slots()::hours).toArray();
    Series row = plan.of(load.id());
    Series gridKw = problem.gridKw(plan.powerKw());
    Series curtailedKw =
        problem
            .curtailment()
            .map(sun -> plan.of(sun.id()))
            .orElseGet(() -> Series.constant(slots, 0));
    double[] expectedKw =
        Series.of(slots, slot -> gridKw.get(slot) - row.get(slot) - curtailedKw.get(slot))
            .toArray();
    boolean forPrice =
        problem.curtailment().filter(curtailment -> !curtailment.onlyAtLimits()).isPresent();
    floorKw =
        Series.of(
                slots,
                slot ->
                    Math.max(
                        forPrice && grid.exportPrice().get(slot) < 0
                            ? 0
                            : -grid.exportLimitKw().get(slot),
                        expectedKw[slot] + grid.solarKw().get(slot) - battery.inverterKw()))
            .toArray();
    homeKw =
        new double[][] {
          expectedKw,
          Series.of(slots, slot -> expectedKw[slot] - error.lessKw(problem, slot)).toArray(),
          Series.of(slots, slot -> expectedKw[slot] + error.moreKw(problem, slot)).toArray()
        };
    mostKw =
        Series.of(
                slots,
                slot -> row.get(slot) + Math.max(0, roomKw(load, problem, plan, gridKw, slot)))
            .toArray();
    Peak peak = grid.peak();
    double levelKw =
        peak == null
            ? Double.POSITIVE_INFINITY
            : peak.freeKw(peak.meansKw(problem.slots(), gridKw));
    peakKw = gridKw.stream().map(kw -> Math.max(kw, levelKw)).toArray();
    peakPerKwh = peak == null ? 0 : peak.pricePerKw() / PEAK_HOURS;
  }

  double chance(int scenario) {
    return scenario == 0 ? 1 - 2 * errorChance : errorChance;
  }

  /** Whether a limit needs the battery to discharge. */
  boolean isNeeded(int slot) {
    return mostKw[slot] < -CLOSE_KW;
  }

  boolean takes(BatteryCommand command) {
    return command.nearestFor(battery).equals(command);
  }

  /** Whether there is more sun than can be fed in, and the battery can take just the rest. */
  boolean takesWhatCannotPass(int slot) {
    return battery.chargesExactly() && floorKw[slot] < 0 && homeKw[0][slot] < floorKw[slot];
  }

  double fullKw() {
    return battery.peak().kw();
  }

  double kw(int scenario, int slot, BatteryCommand command, double storedKwh) {
    double restKw = homeKw[scenario][slot];
    // Above the peak, the peak watch lowers a charge, and lets a held battery help out.
    double wantedKw = Math.min(command.wantedKw(restKw), peakKw[slot] - restKw);
    return battery.feasibleKw(
        Math.max(wantedKw, Math.min(0, floorKw[slot] - restKw)), storedKwh, hours[slot]);
  }

  double storedAfter(int slot, double storedKwh, double kw) {
    return battery.storedAfter(storedKwh, kw, hours[slot]);
  }

  double cost(int scenario, int slot, BatteryCommand command, double kw) {
    double restKw = homeKw[scenario][slot];
    double perHour =
        grid.costPerHour(slot, Math.max(floorKw[slot], restKw + kw))
            + battery.wearPerKwh() * Math.max(0, -kw)
            + peakPerKwh * Math.max(0, restKw + kw - peakKw[slot]);
    if (scenario == 0) {
      perHour +=
          OVER_A_LIMIT_KWH
              / COMMAND_KWH
              * commandCost
              / chance(0)
              * Math.max(0, kw - mostKw[slot] - 1e-3);
    }
    if (command.mode() == BatteryCommand.Mode.BY_ITSELF) {
      return perHour * hours[slot];
    }
    double wantedKw = command.wantedKw(restKw);
    double tradedKw = Math.min(Math.abs(kw), Math.abs(restKw + kw));
    // Between plans, a command is overruled to store surplus or to keep the peak, which is a write
    // too.
    boolean overruled =
        (wantedKw > command.kw() + CLOSE_KW && !battery.can(Battery.Ability.HOLD_STORES_SURPLUS))
            || restKw + wantedKw > peakKw[slot] + CLOSE_KW;
    return (perHour + TRADING_MARGIN * meanPrice * tradedKw) * hours[slot]
        + commandCost * (TAKING_OVER + (overruled ? 0.25 : 0));
  }

  double endCost(double storedKwh) {
    return -endWorthPerKwh * storedKwh;
  }

  private static double roomKw(
      BatteryLoad load, Problem problem, Plan plan, Series gridKw, int slot) {
    double roomKw = problem.grid().importLimitKw().get(slot) - gridKw.get(slot);
    for (GroupLimit group : problem.groups()) {
      if (group.loads().contains(load.id())) {
        double othersKw =
            group.loads().stream()
                .filter(id -> !id.equals(load.id()))
                .mapToDouble(id -> Math.max(0, plan.of(id).get(slot)))
                .sum();
        roomKw =
            Math.min(
                roomKw,
                Math.max(0, group.limitKw().get(slot) - othersKw) - plan.of(load.id()).get(slot));
      }
    }
    return roomKw;
  }
}
