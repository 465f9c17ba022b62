package energy.lull.drivers;

/** A device that normally runs by itself, and whose settings Lull changes for a while. */
public interface Steerable extends Device {
  /** Called once, before any other method. */
  void use(DeviceMemory memory);

  /**
   * Repeats what would otherwise lapse. It is called every few seconds while Lull is in control.
   */
  void refresh() throws DeviceException;

  /** Ends a test: every setting goes back to what it was when the device was opened. */
  void putBack() throws DeviceException;
}
