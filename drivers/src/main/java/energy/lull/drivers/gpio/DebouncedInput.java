package energy.lull.drivers.gpio;

import energy.lull.drivers.DeviceException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An input line, with a thread that reads its edges. A level counts once it has lasted for the
 * debounce time. That is judged by when the edges happened and not by when they were read, so a
 * pulse that queued up behind a busy processor is not taken for a bounce.
 */
final class DebouncedInput implements AutoCloseable {
  /** How long closing may have to wait for the thread. */
  private static final Duration IDLE_WAIT = Duration.ofMillis(200);

  private final int pin;
  private final Line line;
  private final Duration debounce;
  private final LongSupplier nanos;
  private final Listener listener;
  private CompletableFuture<?> watching = CompletableFuture.completedFuture(true);
  private volatile boolean high;
  private volatile boolean closed;
  private volatile @Nullable DeviceException fault;

  /** Hears of each settled change, on the input's thread. */
  @FunctionalInterface
  interface Listener {
    void changed(boolean high, long atNanos);
  }

  private record Change(boolean high, long atNanos) {}

  private DebouncedInput(int pin, Duration debounce, LongSupplier nanos, Listener listener)
      throws DeviceException {
    this.pin = pin;
    this.line = Line.input(pin);
    this.debounce = debounce;
    this.nanos = nanos;
    this.listener = listener;
  }

  static DebouncedInput open(int pin, Duration debounce, LongSupplier nanos, Listener listener)
      throws DeviceException {
    DebouncedInput input = new DebouncedInput(pin, debounce, nanos, listener);
    try {
      input.high = input.line.isHigh();
    } catch (DeviceException e) {
      input.close();
      throw e;
    }
    input.startWatching();
    return input;
  }

  boolean isHigh() throws DeviceException {
    check();
    return high;
  }

  /** Throws while edges go unseen. A thread that has died is replaced, for the next call. */
  void check() throws DeviceException {
    DeviceException found = fault;
    if (found != null) {
      if (watching.isDone() && !closed) {
        startWatching();
      }
      throw new DeviceException(String.valueOf(found.getMessage()), found);
    }
  }

  @Override
  public void close() {
    closed = true;
    watching.join();
    line.close();
  }

  private void startWatching() {
    watching =
        CompletableFuture.runAsync(this::watch, this::onOwnThread)
            .exceptionally(
                death -> {
                  fault =
                      new DeviceException(
                          "stopped watching GPIO "
                              + pin
                              + ": "
                              + death.getMessage()
                              + "; restart Lull if this lasts",
                          death);
                  return null;
                });
  }

  private void onOwnThread(Runnable work) {
    Thread thread = new Thread(work, "gpio-" + pin);
    thread.setDaemon(true);
    thread.start();
  }

  private void watch() {
    try {
      // The level may have changed while no thread was watching.
      Change pending = fault == null ? null : new Change(high, nanos.getAsLong());
      while (!closed) {
        pending = follow(pending);
        fault = null;
      }
    } catch (DeviceException e) {
      fault = e;
    }
  }

  /** Waits for the edge after one that has not yet settled, and returns it. */
  private @Nullable Change follow(@Nullable Change pending) throws DeviceException {
    Change next =
        line.nextEdge(pending == null ? IDLE_WAIT : debounce)
            .map(edge -> new Change(edge.high(), edge.nanos(nanos.getAsLong())))
            .orElse(null);
    if (pending != null && next == null) {
      // The line is asked, since the kernel's queue drops edges when a contact chatters.
      settle(line.isHigh(), pending.atNanos());
    } else if (pending != null
        && next != null
        && next.atNanos() - pending.atNanos() >= debounce.toNanos()) {
      settle(pending.high(), pending.atNanos());
    }
    return next;
  }

  private void settle(boolean level, long atNanos) {
    if (level != high) {
      high = level;
      listener.changed(level, atNanos);
    }
  }
}
