package energy.lull.gateway.web.server;

import energy.lull.gateway.config.Config;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A form that is sent twice in a row is carried out once, and both get the same reply. Without it,
 * the second would say "not done" over the first one's success.
 */
final class DoubleTaps {
  private static final Duration SAME_GESTURE = Duration.ofSeconds(2);

  /** A form holds the whole config at most, in up to four bytes for each of its own. */
  private static final int MAX_BYTES = 4 * Config.MAX_BYTES;

  private static final List<String> HEADERS =
      List.of("Content-Type", "Location", "Set-Cookie", "HX-Redirect", "HX-Retarget", "HX-Trigger");

  private final AtomicReference<@Nullable Tap> last = new AtomicReference<>();

  private record Tap(UUID request, CompletableFuture<Optional<Reply>> reply) {}

  private record Reply(int status, Map<String, String> headers, String body, long atNanos) {}

  /** Call it on any other change, after which the same form counts as a new request. */
  void forget() {
    last.set(null);
  }

  void serve(Context context, Handler handler) throws Exception {
    String sender =
        context.path() + context.header("Authorization") + context.cookie(AuthFilter.COOKIE);
    Tap tap =
        new Tap(
            UUID.nameUUIDFromBytes(
                (sender + new String(Exchange.keepBody(context, MAX_BYTES), StandardCharsets.UTF_8))
                    .getBytes(StandardCharsets.UTF_8)),
            new CompletableFuture<>());
    Tap before = last.getAndSet(tap);
    try {
      Reply first =
          before != null && before.request().equals(tap.request())
              ? before
                  .reply()
                  .get()
                  .filter(reply -> System.nanoTime() - reply.atNanos() < SAME_GESTURE.toNanos())
                  .orElse(null)
              : null;
      if (first == null) {
        handler.handle(context);
        tap.reply().complete(Optional.of(replyIn(context)));
      } else {
        first.headers().forEach(context::header);
        context.status(first.status()).result(first.body().getBytes(StandardCharsets.UTF_8));
        tap.reply().complete(Optional.of(first));
      }
    } finally {
      tap.reply().complete(Optional.empty());
    }
  }

  private static Reply replyIn(Context context) {
    Map<String, String> headers = new HashMap<>();
    HEADERS.forEach(
        name ->
            Optional.ofNullable(context.res().getHeader(name))
                .ifPresent(value -> headers.put(name, value)));
    return new Reply(
        context.statusCode(),
        headers,
        Objects.requireNonNullElse(context.result(), ""),
        System.nanoTime());
  }
}
