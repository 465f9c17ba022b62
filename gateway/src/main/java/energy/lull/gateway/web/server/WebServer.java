package energy.lull.gateway.web.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.text.BadInput;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server: its limits, who may call which route, and how a failure is answered. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("web");
  private static final int MAX_CONNECTIONS = 100;
  private static final Duration IDLE = Duration.ofSeconds(30);

  /** While all connections are taken, one that is idle for this long makes room. */
  private static final Duration IDLE_WHEN_FULL = Duration.ofSeconds(1);

  /**
   * Threads beyond those that the two concurrency limits may hold, so that reads always find one.
   */
  private static final int FREE_THREADS = 12;

  private final ConcurrencyLimit changes = new ConcurrencyLimit();
  private final ConcurrencyLimit offers = new ConcurrencyLimit();
  private final DoubleTaps taps = new DoubleTaps();
  private final Javalin server;
  private final InetSocketAddress address;
  private final AuthFilter auth;
  private final OriginFilter origins;
  private final String subPath;
  private final Set<String> openPaths;
  private final @Nullable Tls tls;

  /** Starts listening; port 0 takes any free one. */
  public WebServer(
      List<Route> routes, AuthFilter auth, WebSettings settings, InetSocketAddress address) {
    this.address = address;
    this.auth = auth;
    origins = new OriginFilter(auth.isOpen(), settings);
    subPath = settings.subPath();
    openPaths =
        routes.stream()
            .filter(route -> route.needs() == null)
            .map(Route::path)
            .collect(Collectors.toSet());
    tls =
        settings.certificate() == null || settings.key() == null
            ? null
            : new Tls(settings.certificate(), settings.key());
    server = Javalin.create(config -> configure(config, routes));
    try {
      server.start();
    } catch (JavalinException e) {
      throw new BadInput(
          "cannot listen on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + "; another program may be using it, so give another --port");
    }
  }

  /** An address that works on this machine. */
  public String url() {
    String host =
        address.getAddress().isAnyLocalAddress()
            ? "127.0.0.1"
            : address.getAddress().getHostAddress();
    return (tls == null ? "http://" : "https://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + server.port()
        + "/";
  }

  public void refreshCertificate() {
    Optional.ofNullable(tls).ifPresent(Tls::refresh);
  }

  @Override
  public void close() {
    server.stop();
  }

  private void configure(JavalinConfig config, List<Route> routes) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.jetty.threadPool =
        new QueuedThreadPool(2 * ConcurrencyLimit.MAX_THREADS + FREE_THREADS, 2);
    config.jetty.addConnector(this::connector);
    config.routes.before(this::admit);
    // A proxy may take its sub-path off, or leave it on.
    for (String prefix : new HashSet<>(List.of("", subPath))) {
      routes.forEach(
          route ->
              config.routes.addHttpHandler(
                  route.method(), prefix + route.path(), context -> serve(route, context)));
    }
    config.routes.exception(BadInput.class, (e, context) -> fail(context, 400, e.getMessage()));
    config.routes.exception(
        Refusal.class, (e, context) -> fail(context, status(e), e.getMessage()));
    config.routes.exception(
        HttpResponseException.class, (e, context) -> fail(context, e.getStatus(), e.getMessage()));
    config.routes.exception(
        IOException.class,
        (e, context) ->
            fail(context, 400, "the request broke off, or a file could not be written"));
    config.routes.exception(
        Exception.class,
        (e, context) -> {
          LOG.error("a request failed", e);
          fail(context, 500, "this is a fault in Lull; its log has the cause");
        });
  }

  private ServerConnector connector(Server jetty, HttpConfiguration http) {

    if (tls != null) {
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector =
        tls == null
            ? new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http))
            : new ServerConnector(
                jetty,
                1,
                1,
                new SslConnectionFactory(tls.factory, "http/1.1"),
                new HttpConnectionFactory(http));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setIdleTimeout(IDLE.toMillis());
    NetworkConnectionLimit limit = new NetworkConnectionLimit(MAX_CONNECTIONS, connector);
    limit.setEndPointIdleTimeout(IDLE_WHEN_FULL.toMillis());
    jetty.addBean(limit);
    return connector;
  }

  /** It comes before routing, so that a stranger cannot even tell which routes exist. */
  private void admit(Context context) {
    origins.check(context);
    String path =
        context.path().startsWith(subPath + "/")
            ? context.path().substring(subPath.length())
            : context.path();
    if (path.equals(subPath)) {
      Exchange.goTo(context.skipRemainingHandlers(), subPath + "/");
    } else if (!openPaths.contains(path) && auth.scopeOf(context).isEmpty()) {
      if (!path.matches("/[a-z-]*") || path.equals("/metrics")) {
        context.header("WWW-Authenticate", "Bearer").header("HX-Redirect", "login");
        throw new HttpResponseException(
            401, "log in, or send a token as 'Authorization: Bearer ...'");
      }
      Exchange.goTo(context.skipRemainingHandlers(), "login");
    }
  }

  private void serve(Route route, Context context) throws Exception {
    if (route.needs() != null) {
      if (auth.scopeOf(context).filter(scope -> scope.compareTo(route.needs()) >= 0).isEmpty()) {
        throw new HttpResponseException(
            403, "this needs a full token; a read-only one will not do");
      }
      origins.count(context);
    }
    switch (route.lane()) {
      case READS -> route.handler().handle(context);
      case OFFERS -> offers.pass(context, route.handler());
      case TAPS -> changes.pass(context, passed -> taps.serve(passed, route.handler()));
      case CHANGES -> {
        taps.forget();
        changes.pass(context, route.handler());
      }
    }
  }

  private static int status(Refusal refusal) {
    return switch (refusal.kind()) {
      case INVALID -> 400;
      case UNKNOWN -> 404;
      case CONFLICT -> 409;
      case UNAVAILABLE -> 503;
    };
  }

  /** Answers as RFC 9457 says. */
  private static void fail(Context context, int status, @Nullable String detail) {
    ObjectNode problem =
        Json.object()
            .put("title", HttpStatus.forStatus(status).getMessage())
            .put("status", status)
            .put("detail", detail);
    context
        .status(status)
        .contentType("application/problem+json")
        .result(problem.toString().getBytes(StandardCharsets.UTF_8));
  }
}
