package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.forecast.ForecastError;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A tank, room or battery with a fresh reading, ready to be planned. */
public sealed interface StorageState permits ThermalState, BatteryState {
  Storage equipment();

  /** Its reading: °C or kWh. */
  double level();

  /** A solved problem, and the storage's plan until now. */
  record Solved(
      Problem problem,
      Plan plan,
      Horizon horizon,
      ForecastError error,
      @Nullable StoragePlan standing) {}

  Load load(Slots slots, Grid grid, Situation situation, Margin margin);

  /** The planner's answer for its load, as set points. */
  StoragePlan planOf(Load load, Solved solved);

  /** Whether frost protection or the legionella cycle overrides a person's wish to keep it off. */
  default boolean mustHeat(Instant now) {
    return false;
  }

  /** Its id in the problem. */
  default String id(Home home) {
    return home.slugOf(equipment().name());
  }
}
