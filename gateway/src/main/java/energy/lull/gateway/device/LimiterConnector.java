package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.ExportLimiter;
import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Inbox;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One inverter's export limit. It works on the device's thread, and posts each result to the inbox.
 */
final class LimiterConnector {
  private final String source;
  private final Handle handle;
  private final Executor thread;
  private final Inbox inbox;
  private @Nullable Power held;

  LimiterConnector(String source, Handle handle, Executor thread, Inbox inbox) {
    this.source = source;
    this.handle = handle;
    this.thread = thread;
    this.inbox = inbox;
  }

  void limit(@Nullable Power most) {
    DeviceCall call = () -> set(most);
    thread.execute(() -> inbox.exportLimited(source, call.attempt().orElse(null)));
  }

  private void set(@Nullable Power most) throws DeviceException {
    ExportLimiter inverter = (ExportLimiter) handle.steerable();
    Power before = held;
    held = null;
    if (most == null) {
      inverter.lift();
    } else if (most.equals(before)) {
      inverter.refresh();
    } else {
      inverter.limit(most);
    }
    held = most;
  }
}
