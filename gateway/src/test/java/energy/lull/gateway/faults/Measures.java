package energy.lull.gateway.faults;

/** What a plug or charger reports of its load. */
enum Measures {
  /** Power and an energy counter. */
  COUNTER,
  POWER,
  NOTHING,
  /** A relay without a meter, which reports 0 W all the same. */
  ZERO_WATTS;

  boolean isTrue() {
    return this == COUNTER || this == POWER;
  }
}
