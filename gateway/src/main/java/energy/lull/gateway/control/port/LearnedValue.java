package energy.lull.gateway.control.port;

/** One figure that Lull has learned of an appliance or a meter, and keeps across restarts. */
public record LearnedValue(String source, Name name, double value) {
  /** Which figure it is. */
  public enum Name {
    /** The share of its charger's offer that the last car took. */
    CAR_SHARE,
    CAR_MOST_WATTS,
    /** The length in the config when its cycles were learned. */
    CONFIGURED_SECONDS,
    /** 1 if its device has shown power, and 0 if only the grid meter shows what it draws. */
    MEASURES,
    /** The device's energy counter when it was last seen off. */
    COUNTER_WHILE_OFF,
    METER_DELAY_SECONDS,
    /** 1 while the fuse has little room. */
    FUSE_IS_TIGHT
  }
}
