package energy.lull.gateway.web;

import energy.lull.gateway.access.Scope;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import org.jspecify.annotations.Nullable;

/**
 * One thing that can be asked for.
 *
 * @param needs null if anyone may
 */
public record Route(HandlerType method, String path, @Nullable Scope needs, Handler handler) {
  public static Route get(String path, Handler handler) {
    return new Route(HandlerType.GET, path, Scope.READ, handler);
  }

  public static Route post(String path, Handler handler) {
    return new Route(HandlerType.POST, path, Scope.FULL, handler);
  }

  public static Route put(String path, Handler handler) {
    return new Route(HandlerType.PUT, path, Scope.FULL, handler);
  }

  public static Route patch(String path, Handler handler) {
    return new Route(HandlerType.PATCH, path, Scope.FULL, handler);
  }

  public static Route delete(String path, Handler handler) {
    return new Route(HandlerType.DELETE, path, Scope.FULL, handler);
  }

  public Route after(Handler first) {
    return new Route(
        method,
        path,
        needs,
        context -> {
          first.handle(context);
          handler.handle(context);
        });
  }

  public Route withoutLogin() {
    return new Route(method, path, null, handler);
  }

  /** Reading it needs as much as changing things does. */
  public Route holdingSecrets() {
    return new Route(method, path, Scope.FULL, handler);
  }
}
