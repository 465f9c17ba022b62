package energy.lull.gateway.app;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The life of a long-running command: it ends on SIGTERM or Ctrl-C, tidies up, and exits. */
public final class Lifetime implements AutoCloseable {
  private static final Duration LONGEST_TIDYING = Duration.ofSeconds(20);

  private final CountDownLatch tidied = new CountDownLatch(1);
  private final Thread hook = new Thread(this::end, "shutdown");
  private volatile boolean ending;
  private volatile int status;

  public Lifetime() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean isOver() {
    return ending;
  }

  /** Sets the exit status, which is 0 otherwise, and returns it. */
  public int endWith(int exitStatus) {
    status = exitStatus;
    return exitStatus;
  }

  @Override
  public void close() {
    tidied.countDown();
    if (!ending) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }

  private void end() {
    ending = true;
    try {
      // Left alone, the JVM would report the signal as a failure.
      Runtime.getRuntime()
          .halt(tidied.await(LONGEST_TIDYING.toSeconds(), TimeUnit.SECONDS) ? status : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
