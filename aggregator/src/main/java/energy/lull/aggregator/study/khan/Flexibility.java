package energy.lull.aggregator.study.khan;

/** Khan's classes T-1 to T-6, in that order. */
enum Flexibility {
  ALWAYS_ON("always on"),
  ALWAYS_ON_LOWERABLE("always on, can be lowered"),
  ON_DEMAND("on demand"),
  ON_DEMAND_LOWERABLE("on demand, can be lowered"),
  NIGHT("can wait for the night"),
  WEEKEND("can wait for the weekend");

  final String label;

  Flexibility(String label) {
    this.label = label;
  }

  boolean isLowerable() {
    return this == ALWAYS_ON_LOWERABLE || this == ON_DEMAND_LOWERABLE;
  }

  boolean isShiftable() {
    return this == NIGHT || this == WEEKEND;
  }
}
