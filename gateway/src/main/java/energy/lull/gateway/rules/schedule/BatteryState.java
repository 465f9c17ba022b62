package energy.lull.gateway.rules.schedule;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import java.util.ArrayList;
import java.util.List;

/** A battery, and the kWh that it holds. */
public record BatteryState(Battery equipment, double level) implements StorageState {
  private static final double CLOSE_KW = 0.05;
  private static final double CLEARLY_MORE_PER_KWH = 0.01;

  @Override
  public Load load(Slots slots, Situation situation, Margin margin) {
    // A battery below its reserve is only kept from going lower. It is not forced to charge.
    double reserve = Math.min(level, equipment.reserve().kwh());
    Power fuse = situation.home().site().fuse();
    double fuseKw = fuse == null ? Double.POSITIVE_INFINITY : fuse.kw();
    return new BatteryLoad(
        id(situation.home()),
        equipment.priority(),
        level,
        reserve,
        equipment.capacity().kwh(),
        reserve,
        equipment.peak().kw(),
        Math.min(equipment.peak().kw(), fuseKw),
        equipment.efficiency(),
        equipment.wearPerKwh());
  }

  @Override
  public StoragePlan planOf(Load load, Problem problem, Plan plan, Horizon horizon) {
    Series row = plan.of(load.id());
    Series gridKw = problem.gridKw(plan.powerKw());
    return new StoragePlan(
        this,
        horizon.runs(row),
        horizon.setPoints(equipment, commands(problem.slots(), row, gridKw)::get),
        horizon.runs(feedingIn(problem, row, gridKw)),
        ((BatteryLoad) load).stored(problem.slots(), row));
  }

  /**
   * What to tell the battery in each slot. Where the plan is what it would do by itself, it is left
   * to itself, and then follows the real sun and load instead of their forecasts.
   */
  private List<SetPoint> commands(Slots slots, Series row, Series gridKw) {
    List<SetPoint> commands = new ArrayList<>();
    double stored = level;
    for (int slot = 0; slot < row.size(); slot++) {
      double kw = row.get(slot);
      double byItself = equipment.feasibleKw(kw - gridKw.get(slot), stored, slots.hours(slot));
      SetPoint forced =
          Math.abs(kw) < CLOSE_KW
              ? SetPoint.HOLD
              : equipment.at(new Power(Math.max(-equipment.peak().watts(), Math.floor(1000 * kw))));
      commands.add(Math.abs(kw - byItself) < CLOSE_KW ? SetPoint.SELF_CONSUMPTION : forced);
      stored = equipment.storedAfter(stored, kw, slots.hours(slot));
    }
    return commands;
  }

  /**
   * The slots in which sun is fed in on purpose, because the battery can be filled later for less
   * than feeding in earns now. In any other, it takes all the surplus.
   */
  private Series feedingIn(Problem problem, Series row, Series gridKw) {
    Grid grid = problem.grid();
    double[] marks = new double[row.size()];
    double laterPrice = Double.POSITIVE_INFINITY;
    for (int slot = marks.length - 1; slot >= 0; slot--) {
      boolean pays = grid.exportPrice().get(slot) > laterPrice + CLEARLY_MORE_PER_KWH;
      marks[slot] = gridKw.get(slot) < -CLOSE_KW && pays ? 1 : 0;
      if (row.get(slot) > CLOSE_KW) {
        laterPrice =
            Math.min(
                laterPrice,
                (gridKw.get(slot) > CLOSE_KW ? grid.importPrice() : grid.exportPrice()).get(slot));
      }
    }
    return Series.of(marks);
  }
}
