package energy.lull.gateway.device;

import energy.lull.gateway.control.port.Inbox;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks one sensor again and again, and posts its readings and its faults. */
final class Poll implements Runnable {
  /** One lost packet is not worth a warning. */
  private static final int FAILURES_TOLD = 3;

  private final Hookup hookup;
  private final Handle handle;
  private final boolean switches;
  private final Inbox inbox;
  private int failures;
  private @Nullable String told;

  /**
   * Makes a poll; {@code switches} says whether the loop opens the device and reports its faults.
   */
  Poll(Hookup hookup, Handle handle, boolean switches, Inbox inbox) {
    this.hookup = hookup;
    this.handle = handle;
    this.switches = switches;
    this.inbox = inbox;
    handle.reportTo(values -> inbox.measured(hookup.source(), values, hookup.goodFor()));
  }

  @Override
  public void run() {
    if (switches && !handle.isOpen()) {
      return;
    }
    Errand sense = handle::sense;
    Optional<String> fault = sense.attempt();
    failures = fault.isPresent() ? Math.min(FAILURES_TOLD, failures + 1) : 0;
    String current =
        failures == FAILURES_TOLD && !switches
            ? hookup.source() + ": " + fault.orElseThrow()
            : null;
    if (!Objects.equals(current, told)) {
      told = current;
      inbox.sensorFault(hookup.source() + " " + hookup.wiring().address(), current);
    }
  }
}
