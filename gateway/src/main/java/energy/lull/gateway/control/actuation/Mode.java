package energy.lull.gateway.control.actuation;

/** Whether Lull controls the devices. Otherwise they are in their safe states. */
public enum Mode {
  IN_CONTROL,
  CLOCK_UNTRUSTED,
  /** Lull may be back in a minute, as after an upgrade. */
  STOPPING,
  /** Lull is not coming back, so leases are cancelled too. */
  LEAVING;

  public boolean isEnding() {
    return this == STOPPING || this == LEAVING;
  }
}
