package energy.lull.drivers;

/** A switch with its own control logic, such as a wallbox, which a command from Lull overrides. */
public interface Releasable extends Switch {
  /** Whether a command overrides its own control. */
  boolean isForced() throws DeviceException;

  /** Returns it to its own control. */
  void release() throws DeviceException;
}
