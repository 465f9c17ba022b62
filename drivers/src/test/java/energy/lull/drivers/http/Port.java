package energy.lull.drivers.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.net.ssl.SSLContext;

/** One port of a device, with or without TLS, whose status and headers a test chooses. */
final class Port implements AutoCloseable {
  final List<Request> heard = new CopyOnWriteArrayList<>();
  volatile Function<Request, Reply> behaviour = request -> Reply.OK;
  private final HttpServer server;

  /** {@code line} is the method, target and body; {@code login} is null without one. */
  record Request(String line, String login, int fromPort) {}

  record Reply(int status, Map<String, String> headers) {
    static final Reply OK = new Reply(200, Map.of());
    static final Reply LOG_IN = new Reply(401, Map.of("WWW-Authenticate", "Basic realm=\"r\""));

    static Reply redirect(int status, String location) {
      return new Reply(status, Map.of("Location", location));
    }
  }

  private Port(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  static Port plain() throws IOException {
    return new Port(HttpServer.create());
  }

  static Port secure(SSLContext tls) throws IOException {
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return new Port(server);
  }

  String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  List<String> lines() {
    return heard.stream().map(Request::line).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  /** Every body is "1", which reads as a number and as on. */
  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      Request request =
          new Request(
              String.join(
                      " ", exchange.getRequestMethod(), exchange.getRequestURI().toString(), body)
                  .strip(),
              exchange.getRequestHeaders().getFirst("Authorization"),
              exchange.getRemoteAddress().getPort());
      heard.add(request);
      Reply reply = behaviour.apply(request);
      reply.headers().forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(reply.status(), 1);
      exchange.getResponseBody().write('1');
    }
  }
}
