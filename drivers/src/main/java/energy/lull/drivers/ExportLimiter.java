package energy.lull.drivers;

/** An inverter that can be turned down. */
public interface ExportLimiter extends Steerable {
  /**
   * Limits its feed-in or its output, as its {@link Wiring} says. A lower limit that it already has
   * stays.
   */
  void limit(Power most) throws DeviceException;

  /** Goes back to the limit that it had. It writes nothing unless Lull has changed that. */
  void lift() throws DeviceException;
}
