package energy.lull.gateway.model.home;

import java.util.List;

/** Which of the supply's phases something draws from. */
public enum Phase {
  L1,
  L2,
  L3,
  ALL,
  UNKNOWN;

  /**
   * The share of its power on one phase, counted from 0. A load on an unknown phase is spread
   * evenly.
   */
  public double shareOf(int phase, int phases) {
    if (this == ALL || this == UNKNOWN || phases == 1) {
      return 1.0 / phases;
    }
    return this == number(phase) ? 1 : 0;
  }

  public static Phase number(int phase) {
    return List.of(L1, L2, L3).get(phase);
  }
}
