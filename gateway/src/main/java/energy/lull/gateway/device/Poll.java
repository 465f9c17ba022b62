package energy.lull.gateway.device;

import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.text.Message;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks one sensor again and again, and posts its readings and its faults. */
final class Poll implements Runnable {
  /** One lost packet is not worth a warning. */
  private static final int FAILURES_TOLD = 3;

  private final SensorBinding binding;
  private final Handle handle;
  private final boolean switches;
  private final Inbox inbox;
  private int failures;
  private @Nullable Message told;

  /**
   * Makes a poll; {@code switches} says whether the loop opens the device and reports its faults.
   */
  Poll(SensorBinding binding, Handle handle, boolean switches, Inbox inbox) {
    this.binding = binding;
    this.handle = handle;
    this.switches = switches;
    this.inbox = inbox;
    handle.reportTo(values -> inbox.measured(binding.source(), values, binding.goodFor()));
  }

  @Override
  public void run() {
    if (switches && !handle.isOpen()) {
      return;
    }
    DeviceCall sense = handle::sense;
    Optional<String> fault = sense.attempt();
    failures = fault.isPresent() ? Math.min(FAILURES_TOLD, failures + 1) : 0;
    Message current =
        failures == FAILURES_TOLD && !switches
            ? Message.of("warning.device", binding.source(), fault.orElseThrow())
            : null;
    if (!Objects.equals(current, told)) {
      told = current;
      inbox.sensorFault(binding.source() + " " + binding.wiring().address(), current);
    }
  }
}
