package energy.lull.gateway.control.actuation;

/** Whether Lull steers. When it does not, devices are in their safe state. */
public enum Mode {
  IN_CONTROL,
  CLOCK_UNTRUSTED,
  /** It may be back in a minute, as after an upgrade. */
  STOPPING,
  /** It is not coming back, so not even a lease is left to run. */
  LEAVING;

  public boolean isEnding() {
    return this == STOPPING || this == LEAVING;
  }
}
