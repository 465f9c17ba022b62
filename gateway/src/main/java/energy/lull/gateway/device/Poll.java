package energy.lull.gateway.device;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks one sensor again and again, and posts its readings and its faults. */
final class Poll implements Runnable {
  /** One lost packet is not worth a warning. */
  private static final int FAILURES_TOLD = 3;

  /**
   * An inverter that gave less than this when it was last heard has gone to sleep, and has not
   * failed.
   */
  private static final double DUSK_W = 150;

  private static final Duration LONGEST_NIGHT = Duration.ofHours(20);

  private final SensorBinding binding;
  private final Handle handle;
  private final boolean switches;
  private final Inbox inbox;
  private final boolean maySleep;
  private volatile boolean isDusk;
  private volatile long heardAtNanos;
  private long failures;
  private @Nullable Message told;

  /**
   * Makes a poll; {@code switches} says whether the loop opens the device and reports its faults.
   * An inverter {@code maySleep} at night.
   */
  Poll(SensorBinding binding, Handle handle, boolean switches, boolean maySleep, Inbox inbox) {
    this.maySleep = maySleep;
    this.binding = binding;
    this.handle = handle;
    this.switches = switches;
    this.inbox = inbox;
    handle.reportTo(
        values -> {
          isDusk = Math.abs(values.getOrDefault(Quantity.POWER, 0.0)) < DUSK_W;
          heardAtNanos = System.nanoTime();
          inbox.measured(binding.source(), values, binding.goodFor());
        });
  }

  @Override
  public void run() {
    if (switches && !handle.isOpen()) {
      return;
    }
    DeviceCall sense = handle::sense;
    Optional<String> fault = sense.attempt();
    failures = fault.isPresent() ? failures + 1 : 0;
    boolean asleep =
        maySleep && isDusk && System.nanoTime() - heardAtNanos < LONGEST_NIGHT.toNanos();
    Message current =
        failures >= FAILURES_TOLD && !switches && !asleep
            ? Message.of("warning.device", binding.source(), fault.orElseThrow())
            : null;
    if (!Objects.equals(current, told)) {
      told = current;
      inbox.sensorFault(binding.source() + " " + binding.wiring().address(), current);
    }
  }
}
