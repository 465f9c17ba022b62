package energy.lull.gateway.web.server;

import energy.lull.gateway.web.auth.Scope;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP route.
 *
 * @param needs the scope that a caller must have; null if anyone may call it
 */
public record Route(
    HandlerType method, String path, @Nullable Scope needs, Lane lane, Handler handler) {
  /** Which requests it waits among. A flood in one lane holds up no other. */
  public enum Lane {
    /** It never waits for the loop. */
    READS,
    CHANGES,
    OFFERS,
    /** A change from the page, where a finger may tap twice. */
    TAPS
  }

  public static Route get(String path, Handler handler) {
    return new Route(HandlerType.GET, path, Scope.READ, Lane.READS, handler);
  }

  public static Route post(String path, Handler handler) {
    return change(HandlerType.POST, path, handler);
  }

  public static Route put(String path, Handler handler) {
    return change(HandlerType.PUT, path, handler);
  }

  public static Route patch(String path, Handler handler) {
    return change(HandlerType.PATCH, path, handler);
  }

  public static Route delete(String path, Handler handler) {
    return change(HandlerType.DELETE, path, handler);
  }

  public Route after(Handler first) {
    return new Route(
        method,
        path,
        needs,
        lane,
        context -> {
          first.handle(context);
          handler.handle(context);
        });
  }

  public Route inLane(Lane other) {
    return new Route(method, path, needs, other, handler);
  }

  /** Requests without a login must not fill a lane. Password guesses have a limit of their own. */
  public Route withoutLogin() {
    return new Route(method, path, null, Lane.READS, handler);
  }

  /** Reading it needs the same scope as making changes. */
  public Route holdingSecrets() {
    return new Route(method, path, Scope.FULL, lane, handler);
  }

  private static Route change(HandlerType method, String path, Handler handler) {
    return new Route(method, path, Scope.FULL, Lane.CHANGES, handler);
  }
}
