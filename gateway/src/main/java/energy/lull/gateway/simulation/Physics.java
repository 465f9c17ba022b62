package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Demand;
import java.time.Instant;
import java.util.Map;

/** The physics behind one plug. None of it is quite what the config says, as in a real home. */
sealed interface Physics
    permits VirtualCycle, VirtualCar, VirtualPump, VirtualThermal, VirtualBattery {
  static Physics of(Equipment equipment, Surroundings weather) {
    if (equipment instanceof Thermal thermal) {
      return new VirtualThermal(thermal, weather);
    }
    if (equipment instanceof Battery battery) {
      return new VirtualBattery(battery);
    }
    Demand demand = ((Appliance) equipment).demand();
    if (demand instanceof Cycle cycle) {
      return new VirtualCycle(cycle);
    }
    return demand instanceof Charge ? new VirtualCar() : new VirtualPump();
  }

  /**
   * Simulates a short time, and returns the kW drawn.
   *
   * @param setting what its plug is set to; zero if off
   * @param homeKw what the rest of the home draws from the grid
   */
  double step(Instant time, double hours, Power setting, double homeKw);

  /** Takes on the state of one of its own class, which stood behind the same plug before. */
  default void continueFrom(Physics earlier) {}

  /** When its draw next changes by itself, or a reading is next needed. */
  default Instant nextChange(Instant now) {
    return Instant.MAX;
  }

  /** Changes its plug's setting as the real device's firmware would, without a command. */
  default void meddle(VirtualPlug plug, Instant time) {}

  /** What it reports besides its power. */
  default Map<Quantity, Double> level() {
    return Map.of();
  }

  /** The share of its draw that is on one of so many phases. */
  default double shareOf(Phase wiredTo, int phase, int phases) {
    return wiredTo.shareOf(phase, phases);
  }

  /** The energy that it stores. */
  default double storedKwh() {
    return 0;
  }
}
