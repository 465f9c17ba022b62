package energy.lull.gateway.app;

import java.io.IOException;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the loop is alive. Java 17 cannot write to a Unix datagram socket, so each
 * message goes through {@code systemd-notify}. Away from systemd this does nothing.
 */
public final class Watchdog {
  private static final Logger LOG = LoggerFactory.getLogger("control");
  private static final int FEEDS_A_PERIOD = 3;

  private final boolean supervised = System.getenv("NOTIFY_SOCKET") != null;
  private final long betweenNanos;
  private boolean ready;
  private long fedAt;

  public Watchdog() {
    String micros = Objects.requireNonNullElse(System.getenv("WATCHDOG_USEC"), "");
    betweenNanos =
        micros.matches("\\d{1,14}")
            ? 1000 * Long.parseLong(micros) / FEEDS_A_PERIOD
            : Long.MAX_VALUE;
  }

  /** The loop calls this after each tick, so a loop that hangs is restarted. It does not block. */
  public void feed() {
    if (supervised && (!ready || System.nanoTime() - fedAt >= betweenNanos)) {
      try {
        new ProcessBuilder("systemd-notify", ready ? "WATCHDOG=1" : "--ready").inheritIO().start();
      } catch (IOException e) {
        LOG.warn(
            "cannot run systemd-notify, so systemd will take Lull for dead: {}", e.getMessage());
      }
      ready = true;
      fedAt = System.nanoTime();
    }
  }
}
