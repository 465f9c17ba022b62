package energy.lull.gateway.control.port;

import energy.lull.gateway.text.Message;
import java.util.concurrent.CompletableFuture;

/**
 * The pending reply to a request. Either the loop takes the request or its sender withdraws it,
 * never both, so a request that timed out has no effect.
 */
public final class Ticket<T> extends CompletableFuture<T> {
  private boolean taken;
  private boolean withdrawn;

  /** Returns false if the loop has already taken the request. */
  public synchronized boolean withdraw() {
    withdrawn = !taken;
    if (withdrawn) {
      completeExceptionally(new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.withdrawn")));
    }
    return withdrawn;
  }

  /** Call before any effect. Returns false if the request was withdrawn. */
  public synchronized boolean take() {
    taken = !withdrawn;
    return taken;
  }
}
