package energy.lull.aggregator.study.feeder;

import energy.lull.aggregator.market.MarketDay;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One row of the report, and one key of the JSON, for each kind of control.
 *
 * @param paper what the paper says of it, if anything
 */
record Figure(
    String key, String label, int decimals, String paper, ToDoubleFunction<FeederDay> of) {
  static List<Figure> network() {
    return List.of(
        new Figure("peakKva", "Peak, kVA", 0, "about 750; relieved", FeederDay::peakKva),
        new Figure(
            "overloadMinutes",
            "Minutes over 500 kVA",
            0,
            "about 120; relieved",
            day -> day.minutes(grid -> grid.overloadKva() > 0)),
        new Figure(
            "overloadKvah", "Overload, kVAh", 0, "", day -> day.integral(GridState::overloadKva)),
        new Figure(
            "lowestPu", "Lowest voltage, pu", 3, "0.94 with voltage control", FeederDay::lowestPu),
        new Figure(
            "lowVoltageMinutes",
            "Minutes under 0.94 pu",
            0,
            "0 with voltage control",
            day -> day.minutes(grid -> grid.lowestPu() < GridState.LOWEST_PU)));
  }

  static List<Figure> comfort() {
    return List.of(
        new Figure("warmestRoomC", "Warmest room, °C", 1, "set point + 1", FeederDay::warmestRoomC),
        new Figure("coldestTankC", "Coldest tank, °C", 1, "", FeederDay::coldestTankC),
        new Figure(
            "roomSatisfaction",
            "Rooms' satisfaction at its lowest",
            2,
            "0.9 or more",
            day -> day.roomSatisfaction().stream().min().orElseThrow()),
        new Figure(
            "carsFullAtMidnight",
            "Cars full at midnight, of 120",
            0,
            "3 of 3 shown",
            day -> day.carsFullAt(24)),
        new Figure(
            "carsFullAtSeven", "Cars full at 07:00, of 120", 0, "", day -> day.carsFullAt(31)),
        new Figure(
            "lateTasks",
            "Charges, pool runs and washes late",
            0,
            "",
            day -> day.tasks().filter(task -> !task.wasOnTime()).count()));
  }

  static List<Figure> energy() {
    return List.of(
        new Figure(
            "suppliedKwh",
            "Supplied, with losses",
            0,
            "",
            day -> day.integral(GridState::suppliedKw)),
        new Figure("tasksKwh", "Cars, pools and washes", 0, "", FeederDay::tasksKwh),
        new Figure("storesKwh", "Tanks and rooms", 0, "", FeederDay::storesKwh),
        new Figure(
            "lossesKwh",
            "Lines and transformer",
            0,
            "",
            day -> day.integral(grid -> grid.suppliedKw() - grid.drawsKw().stream().sum())),
        new Figure(
            "heldKwh", "Held: power × waiting time", 0, "", day -> day.earned(Earnings::heldKwh)));
  }

  /** The paper's are those of the average house in its section III.B: 20 × 0.041, and 1 × 2.0. */
  static List<Figure> money(MarketDay prices) {
    int houses = Place.ALL.size();
    return List.of(
        new Figure(
            "energyRebatePerHouse",
            "Mean rebate for energy",
            2,
            "0.82",
            day -> day.earned(Earnings::forEnergy) / houses),
        new Figure(
            "voltageRebatePerHouse",
            "Mean rebate for voltage",
            2,
            "2.00",
            day -> day.earned(Earnings::forVoltage) / houses),
        new Figure(
            "rebates",
            "All rebates",
            2,
            "meant to be under 100",
            day -> day.earned(Earnings::total)),
        new Figure(
            "forecastCost",
            "Wholesale cost, as forecast",
            2,
            "",
            day -> day.cost(prices.forecast())),
        new Figure(
            "actualCost",
            "Wholesale cost, as it turned out",
            2,
            "100 less with control",
            day -> day.cost(prices.actual())));
  }
}
