package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.time.Duration;
import java.time.Instant;

/**
 * The plan for one tank, room or battery.
 *
 * @param runs what it is expected to draw; negative while a battery discharges
 * @param commands what its device is told
 * @param feedingIn when a battery is to let the solar surplus go to the grid
 * @param levels its °C or kWh after each slot
 */
public record StoragePlan(
    StorageState from, Runs runs, Runs commands, Runs feedingIn, Series levels) {
  static StoragePlan of(
      StorageState state, Load load, Problem problem, Plan plan, Horizon horizon) {
    Slots slots = problem.slots();
    Series row = plan.of(load.id());
    Runs runs = horizon.runs(row);
    if (state instanceof BatteryState battery) {
      Series gridKw = problem.gridKw(plan.powerKw());
      return new StoragePlan(
          state,
          runs,
          horizon.runs(battery.commands(slots, row, gridKw)),
          horizon.runs(battery.feedingIn(problem, row, gridKw)),
          ((BatteryLoad) load).stored(slots, row));
    }
    return new StoragePlan(
        state, runs, runs, Runs.NONE, ((ThermalLoad) load).temperatures(slots, row));
  }

  /** The level that the plan expects at a time. */
  public double levelAt(Instant time, Slots slots) {
    int slot = 0;
    while (slot < slots.count() - 1 && !slots.startOf(slot + 1).isAfter(time)) {
      slot++;
    }
    double before = slot == 0 ? from.level() : levels.get(slot - 1);
    double share =
        Duration.between(slots.startOf(slot), time).toSeconds() / (60 * slots.minutes(slot));
    return before + Math.min(1, share) * (levels.get(slot) - before);
  }
}
