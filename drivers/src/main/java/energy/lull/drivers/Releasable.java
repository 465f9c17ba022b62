package energy.lull.drivers;

/** A switch with a mind of its own, such as a wallbox, which being switched overrules. */
public interface Releasable extends Switch {
  /** Whether it has been switched, and does not decide for itself. */
  boolean isForced() throws DeviceException;

  /** Lets it decide for itself again. */
  void release() throws DeviceException;
}
