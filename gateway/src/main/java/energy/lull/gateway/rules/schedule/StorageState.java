package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Slots;

/** A tank, room or battery with a fresh reading, ready to be planned. */
public sealed interface StorageState permits ThermalState, BatteryState {
  Equipment equipment();

  /** Its reading: °C or kWh. */
  double level();

  Load load(Slots slots, Situation situation, Margin margin);

  /** Its id in the problem. */
  default String id(Home home) {
    return home.slugOf(equipment().name());
  }
}
