package energy.lull.gateway.rules.schedule;

/** Whether a plan keeps safety margins. They are dropped before a deadline or comfort is. */
public enum Margin {
  /**
   * A tank keeps a shower in reserve, a car is ready early, and the fuse has room for twice the
   * base load.
   */
  KEPT,
  GIVEN_UP
}
