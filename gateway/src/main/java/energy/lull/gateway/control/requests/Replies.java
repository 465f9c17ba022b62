package energy.lull.gateway.control.requests;

import energy.lull.gateway.control.port.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Replies that are held back until what they say is stored and planned for. */
public final class Replies {
  private final List<Reply<?>> held = new ArrayList<>();

  private record Reply<T>(CompletableFuture<T> future, T value) {
    void send() {
      future.complete(value);
    }
  }

  <T> void add(CompletableFuture<T> future, T value) {
    held.add(new Reply<>(future, value));
  }

  public void send() {
    held.forEach(Reply::send);
    held.clear();
  }

  public void fail(Refusal refusal) {
    held.forEach(reply -> reply.future().completeExceptionally(refusal));
    held.clear();
  }
}
