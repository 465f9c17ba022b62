package energy.lull.drivers;

import java.time.InstantSource;
import java.util.Map;

/** One device's notes, which outlive a crash of the gateway, and the gateway's clock. */
public interface DeviceMemory extends InstantSource {
  Map<String, String> notes();

  /** Replaces the notes. They are on disk when this returns. */
  void keep(Map<String, String> notes) throws DeviceException;
}
