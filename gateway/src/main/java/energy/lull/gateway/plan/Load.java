package energy.lull.gateway.plan;

import org.jspecify.annotations.Nullable;

/** Something whose power the planner decides. */
public sealed interface Load
    permits CycleLoad, RuntimeLoad, EnergyLoad, ThermalLoad, BatteryLoad, Curtailment {
  int DEFAULT_PRIORITY = 5;

  String id();

  /** When not all fits, the lowest number is served first. */
  int priority();

  /** The load that must have ended before this one starts. */
  default @Nullable String after() {
    return null;
  }

  /** The job that the same device does before this one, if a minimum pause holds between them. */
  default @Nullable String previous() {
    return null;
  }

  /** Whether it is already running or promised, so that nothing may displace it. */
  default boolean fixed() {
    return false;
  }

  /** The same load, kept between two slots in place of following or leading another. */
  default Load unchained(int from, int until) {
    return this;
  }

  default boolean canDischarge() {
    return false;
  }

  default boolean isCurtailment() {
    return false;
  }

  /**
   * What a row costs besides its energy: starts and wear, less the worth of what it leaves in
   * store.
   */
  default double ownCost(Slots slots, Series row) {
    return 0;
  }

  /** Whether it has a band, and a row leaves that by no more than a share of its width. */
  default boolean isWithin(double share, Slots slots, Series row) {
    return false;
  }
}
