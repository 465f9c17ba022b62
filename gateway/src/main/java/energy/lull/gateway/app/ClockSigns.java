package energy.lull.gateway.app;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds evidence that the system clock is right. One piece is enough. */
public final class ClockSigns {
  private static final Duration CLOSE = Duration.ofMinutes(2);
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Path root;
  private final InstantSource clock;
  private volatile boolean serviceAgrees;

  /** Looks at the machine whose files are under {@code root}. */
  public ClockSigns(Path root, InstantSource clock) {
    this.root = root;
    this.clock = clock;
  }

  /**
   * A board such as a Pi describes itself by a device tree, and a PC, which has a battery, does
   * not.
   */
  public boolean mayLackBattery() {
    return Files.exists(root.resolve("sys/firmware/devicetree/base/model"));
  }

  /** Notes the time from a web service's reply. */
  public void serviceSaid(Instant time) {
    if (Duration.between(time, clock.instant()).abs().compareTo(CLOSE) <= 0) {
      serviceAgrees = true;
    }
  }

  /** It may take seconds, so it is not for the loop's thread. */
  public boolean isConfirmed() {
    return serviceAgrees
        || Files.exists(root.resolve("run/systemd/timesync/synchronized"))
        || prints("usr/bin/chronyc", "-c", "tracking")
            .matches("(?s).*,(Normal|Insert second|Delete second)")
        || prints("usr/bin/timedatectl", "show", "--property=NTPSynchronized", "--value")
            .equals("yes");
  }

  /** What a program prints, or nothing if it is missing, fails or hangs. */
  private String prints(String program, String... arguments) {
    try {
      Process process =
          new ProcessBuilder(
                  Stream.concat(Stream.of(root.resolve(program).toString()), Stream.of(arguments))
                      .toList())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        return process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
            ? new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip()
            : "";
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException e) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}
