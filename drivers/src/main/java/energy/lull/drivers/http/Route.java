package energy.lull.drivers.http;

import energy.lull.drivers.points.Values;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where a device's requests go: to its configured address, or to HTTPS on the same host once it has
 * redirected there. No other redirect and no proxy is followed, so a login goes nowhere else.
 */
final class Route {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int LAST_PORT = 65535;

  private final URI configured;
  private final @Nullable Fingerprint pinned;
  private final Duration timeout;
  private URI base;

  /** Kept, since Java reuses a connection only for the same factory. */
  private @Nullable SSLSocketFactory sockets;

  Route(URI configured, @Nullable Fingerprint pinned, Duration timeout) {
    this.configured = configured;
    this.pinned = pinned;
    this.timeout = timeout;
    this.base = configured;
  }

  URI configured() {
    return configured;
  }

  boolean isPinned() {
    return pinned != null;
  }

  /** A request that has not been sent yet. To a pinned device, it is always over TLS. */
  HttpURLConnection open(String at) throws IOException {
    if (isPinned() && isPlain()) {
      findHttps();
    }
    return connection(Values.resolve(base, at));
  }

  /** Takes up a redirect to HTTPS on the same host, and says whether the reply was one. */
  boolean follow(HttpURLConnection reply) throws IOException {
    Optional<URI> secure =
        target(reply)
            .filter(url -> isPlain() && isSameHost(url) && url.getPort() <= LAST_PORT)
            .filter(url -> "https".equalsIgnoreCase(url.getScheme()));
    secure.ifPresent(url -> base = httpsAt(url.getPort()));
    return secure.isPresent();
  }

  /** The host that a reply redirects to, if it is another. */
  Optional<String> otherHost(HttpURLConnection reply) throws IOException {
    return target(reply).filter(url -> !isSameHost(url)).map(URI::getHost);
  }

  /** Starts again from the configured address, since the owner may have turned HTTPS off. */
  void forget() {
    base = configured;
  }

  /** Asks for the root, which gives away no login or token and switches nothing. */
  private void findHttps() throws IOException {
    HttpURLConnection reply = connection(configured.resolve("/"));
    try {
      if (follow(reply)) {
        return;
      }
    } catch (SocketTimeoutException silent) {
      throw silent;
    } catch (IOException noPlainHttp) {
      // A device may have nothing but HTTPS.
    } finally {
      reply.disconnect();
    }
    base = httpsAt(configured.getPort());
  }

  private HttpURLConnection connection(URI url) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout((int) timeout.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    connection.setRequestProperty("Accept", "*/*");
    if (connection instanceof HttpsURLConnection secure) {
      sockets = sockets == null ? DeviceTrust.sockets(pinned) : sockets;
      secure.setSSLSocketFactory(sockets);
    }
    return connection;
  }

  private static Optional<URI> target(HttpURLConnection reply) throws IOException {
    String location =
        REDIRECTS.contains(reply.getResponseCode()) ? reply.getHeaderField("Location") : null;
    try {
      // Only the host and port are used, and a device may not have escaped the rest.
      return location == null
          ? Optional.empty()
          : Optional.of(new URI(location.replaceFirst("(//[^/?#]*).*", "$1")));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private URI httpsAt(int port) {
    return URI.create(
        "https://"
            + configured.getHost()
            + (port < 0 ? "" : ":" + port)
            + configured.getRawPath()
            + (configured.getRawQuery() == null ? "" : "?" + configured.getRawQuery()));
  }

  private boolean isPlain() {
    return base.getScheme().equals("http");
  }

  private boolean isSameHost(URI url) {
    return configured.getHost().equalsIgnoreCase(url.getHost());
  }
}
