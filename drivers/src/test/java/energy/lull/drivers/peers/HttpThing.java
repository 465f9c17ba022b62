package energy.lull.drivers.peers;

import com.sun.net.httpserver.Authenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** A device on the JDK's HTTP server, which answers as a test tells it to. */
public final class HttpThing implements AutoCloseable {
  /** Each request, as its method, target and body. */
  public final List<String> heard = new CopyOnWriteArrayList<>();

  private final int port = Peer.freePort();
  private final UnaryOperator<String> behaviour;
  private final Authenticator login;
  private volatile CompletableFuture<Boolean> thawed = CompletableFuture.completedFuture(true);
  private HttpServer server;

  /** {@code behaviour} gives the reply to a request, or null for 404. */
  public HttpThing(UnaryOperator<String> behaviour, Authenticator login) throws IOException {
    this.behaviour = behaviour;
    this.login = login;
    start();
  }

  public void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/", this::answer).setAuthenticator(login);
    server.start();
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  public void setFrozen(boolean frozen) {
    thawed.complete(true);
    thawed = frozen ? new CompletableFuture<>() : thawed;
  }

  @Override
  public void close() {
    setFrozen(false);
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      thawed.join();
      String request =
          (exchange.getRequestMethod()
                  + " "
                  + exchange.getRequestURI()
                  + " "
                  + new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8))
              .strip();
      String reply = behaviour.apply(request);
      // Only now, so that a test which waits for a request cannot change its answer.
      heard.add(request);
      exchange.sendResponseHeaders(reply == null ? 404 : 200, 0);
      exchange
          .getResponseBody()
          .write(Objects.requireNonNullElse(reply, "").getBytes(StandardCharsets.UTF_8));
    }
  }
}
