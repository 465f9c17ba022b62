package energy.lull.gateway.rules.schedule;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Inverter;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.battery.BatteryCommand;
import energy.lull.gateway.rules.battery.ModeSearch;
import energy.lull.gateway.rules.forecast.EndWorth;
import java.time.Instant;

/** A battery, the kWh that it holds, and how many commands it got in the last 24 hours. */
public record BatteryState(Battery equipment, double level, int recentCommands)
    implements StorageState {
  @Override
  public Load load(Slots slots, Grid grid, Situation situation, Margin margin) {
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
        equipment.wearPerKwh(),
        EndWorth.inBattery(grid, equipment),
        new Inverter(
            equipment.inverterKw(),
            equipment.can(Battery.Ability.CHARGE),
            equipment.can(Battery.Ability.SELL)));
  }

  @Override
  public StoragePlan planOf(Load load, Solved solved) {
    BatteryLoad battery = (BatteryLoad) load;
    Horizon horizon = solved.horizon();
    ModeSearch.Chosen chosen =
        ModeSearch.choose(
            equipment,
            battery,
            solved.problem(),
            solved.plan(),
            solved.error(),
            recentCommands,
            slot -> standing(solved, slot));
    return new StoragePlan(
        this,
        horizon.runs(chosen.expectedKw()),
        horizon.byTime(slot -> chosen.commands().get(slot).setPoint(equipment), equipment.off()),
        horizon.byTime(chosen.commands()::get, BatteryCommand.BY_ITSELF),
        battery.stored(horizon.slots(), chosen.expectedKw()));
  }

  /** The last plan's command for a slot, or for slot -1, the one that was sent last. */
  private static BatteryCommand standing(Solved solved, int slot) {
    Horizon horizon = solved.horizon();
    Instant time =
        slot < 0
            ? horizon.now().minusSeconds(1)
            : Times.later(horizon.now(), horizon.slots().startOf(slot));
    return solved.standing() == null ? BatteryCommand.BY_ITSELF : solved.standing().modeAt(time);
  }
}
