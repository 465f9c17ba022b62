package energy.lull.gateway.device;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Named threads that never keep the process alive. */
public final class Threads {
  private Threads() {}

  public static ScheduledExecutorService single(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Runs a task now and then again after each pause. One failure does not end that. */
  public static void repeat(ScheduledExecutorService thread, Duration pause, Runnable task) {
    Runnable contained =
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            LoggerFactory.getLogger("control").error("a task failed", e);
          }
        };
    var unused =
        thread.scheduleWithFixedDelay(contained, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Runs a last task on a thread, waits briefly for it, and ends the thread. */
  public static void finish(ExecutorService thread, Runnable last) {
    thread.execute(last);
    thread.shutdown();
    try {
      thread.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
