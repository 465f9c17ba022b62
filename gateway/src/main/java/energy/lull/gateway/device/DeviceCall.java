package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import java.util.Optional;

/** One call to a device. */
@FunctionalInterface
interface DeviceCall {
  void run() throws DeviceException;

  /** Runs it, and gives what went wrong in words for the owner. */
  default Optional<String> attempt() {
    try {
      run();
      return Optional.empty();
    } catch (DeviceException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return Optional.of("its driver failed with " + e);
    }
  }
}
