package energy.lull.gateway.web.server;

import energy.lull.gateway.control.port.Refusal;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Lets so many requests wait for the loop at once, each on a thread. A few more wait a moment for
 * their turn, which lets a burst through; the rest are refused at once.
 */
final class ConcurrencyLimit {
  private static final int AT_ONCE = 4;

  /** Includes the threads of requests that are waiting for their turn. */
  static final int MAX_THREADS = 16;

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

  private final Semaphore threads = new Semaphore(MAX_THREADS);
  private final Semaphore turns = new Semaphore(AT_ONCE, true);

  void pass(Context context, Handler handler) throws Exception {
    if (!threads.tryAcquire()) {
      throw busy(context);
    }
    try {
      if (!turns.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        throw busy(context);
      }
      try {
        handler.handle(context);
      } finally {
        turns.release();
      }
    } finally {
      threads.release();
    }
  }

  private static Refusal busy(Context context) {
    context.header("Retry-After", "5");
    return Gateway.busy();
  }
}
