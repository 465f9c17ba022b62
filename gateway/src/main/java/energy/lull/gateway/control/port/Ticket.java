package energy.lull.gateway.control.port;

import java.util.concurrent.CompletableFuture;

/**
 * The reply to a request. Either the loop takes the request or its sender withdraws it, never both,
 * so one that was answered with "busy" does not run after all.
 */
public final class Ticket<T> extends CompletableFuture<T> {
  private boolean taken;
  private boolean withdrawn;

  /** Says whether that was in time, so that the request has had no effect and will have none. */
  public synchronized boolean withdraw() {
    withdrawn = !taken;
    if (withdrawn) {
      completeExceptionally(new Refusal(Refusal.Kind.UNAVAILABLE, "the request was withdrawn"));
    }
    return withdrawn;
  }

  /** Before any effect: says whether the request still stands. */
  public synchronized boolean take() {
    taken = !withdrawn;
    return taken;
  }
}
