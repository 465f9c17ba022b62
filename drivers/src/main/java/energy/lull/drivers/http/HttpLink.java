package energy.lull.drivers.http;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Payload;
import energy.lull.drivers.points.PolledLink;
import energy.lull.drivers.points.Values;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Requests to one device. */
final class HttpLink extends PolledLink {
  private static final int TOO_MANY_REQUESTS = 429;

  private final Route route;
  private final @Nullable Login login;
  private final Credentials credentials;
  private final Backoff backoff;
  private final Duration timeout;

  HttpLink(
      Layout layout,
      Route route,
      @Nullable Login login,
      Credentials credentials,
      Backoff backoff,
      Duration timeout) {
    super(layout);
    this.route = route;
    this.login = login;
    this.credentials = credentials;
    this.backoff = backoff;
    this.timeout = timeout;
  }

  static String place(URI base, String at) {
    return Values.withoutSecrets(Values.resolve(base, at).toString());
  }

  @Override
  protected String place(String at) {
    return place(route.configured(), at);
  }

  @Override
  protected String fetch(String at) throws DeviceException {
    return exchange("GET", at, "");
  }

  @Override
  public void send(Message message) throws DeviceException {
    exchange(
        Objects.requireNonNullElse(message.method(), message.payload().isEmpty() ? "GET" : "POST"),
        message.at(),
        message.payload());
  }

  private String exchange(String method, String at, String body) throws DeviceException {
    backoff.check();
    try {
      HttpURLConnection reply = request(method, at, body);
      if (route.follow(reply)) {
        reply.disconnect();
        reply = request(method, at, body);
      }
      if (reply.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED && login != null) {
        login.challengedWith(headers(reply, "WWW-Authenticate"));
        reply.disconnect();
        reply = request(method, at, body);
      }
      if (needsSession(reply)) {
        reply.disconnect();
        openSession(credentials.logIn().orElseThrow());
        reply = request(method, at, body);
      }
      if (reply.getResponseCode() / 100 != 2) {
        DeviceException refusal = refusal(reply, at);
        reply.disconnect();
        throw refusal;
      }
      backoff.reset();
      return text(reply, at);
    } catch (UnknownHostException e) {
      throw new DeviceException(
          "cannot find the host " + route.configured().getHost() + "; check its name", e);
    } catch (SSLException e) {
      route.forget();
      throw new DeviceException(place(at) + " " + DeviceTrust.complaint(e), e);
    } catch (IOException e) {
      route.forget();
      throw route.isPinned()
          ? new DeviceException(
              place(at)
                  + " does not answer over HTTPS, which 'certificate' asks for; check its power, network and address, and that its HTTPS is on",
              e)
          : DeviceException.silent(place(at), e);
    } catch (RuntimeException e) {
      // The JDK reads a challenge to log in too, and fails on a malformed one.
      if (!(e.getCause() instanceof IllegalArgumentException)) {
        throw e;
      }
      throw new DeviceException(place(at) + " sent a header that cannot be read", e);
    }
  }

  private boolean needsSession(HttpURLConnection reply) throws IOException {
    return credentials.logIn().isPresent()
        && (reply.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED
            || reply.getResponseCode() == HttpURLConnection.HTTP_FORBIDDEN);
  }

  private void openSession(Message request) throws IOException, DeviceException {
    HttpURLConnection reply = request("POST", request.at(), request.payload());
    try {
      if (reply.getResponseCode() / 100 != 2) {
        throw backoff.begin(
            reply,
            place(request.at()) + " refused the login with HTTP " + reply.getResponseCode(),
            "check 'password' and 'email'");
      }
      credentials.take(headers(reply, "Set-Cookie"));
    } finally {
      reply.disconnect();
    }
  }

  private HttpURLConnection request(String method, String at, String body) throws IOException {
    HttpURLConnection connection = route.open(at);
    connection.setRequestMethod(method);
    credentials.addTo(connection);
    if (login != null) {
      login
          .header(method, connection.getURL().getFile())
          .ifPresent(header -> connection.setRequestProperty("Authorization", header));
    }
    // Some devices refuse a POST that does not state its length, even of 0.
    if (!body.isEmpty() || method.equals("POST") || method.equals("PUT")) {
      connection.setRequestProperty(
          "Content-Type",
          body.startsWith("{") || body.startsWith("[") ? "application/json" : "text/plain");
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body.getBytes(StandardCharsets.UTF_8));
      }
    }
    return connection;
  }

  /** In the device's order of preference, which Java 17's map of headers turns round. */
  private static List<String> headers(HttpURLConnection reply, String name) {
    return IntStream.iterate(0, i -> reply.getHeaderField(i) != null, i -> i + 1)
        .filter(i -> name.equalsIgnoreCase(reply.getHeaderFieldKey(i)))
        .mapToObj(reply::getHeaderField)
        .toList();
  }

  private DeviceException refusal(HttpURLConnection reply, String at) throws IOException {
    int status = reply.getResponseCode();
    String cause = place(at) + " answered with HTTP " + status;
    if (status != HttpURLConnection.HTTP_UNAUTHORIZED
        && status != TOO_MANY_REQUESTS
        && !needsSession(reply)) {
      return new DeviceException(cause + "; " + cure(reply));
    }
    // An answer to the old challenge would count as one more failed login.
    Optional.ofNullable(login).ifPresent(Login::forget);
    return backoff.begin(reply, cause, cure(reply));
  }

  private String cure(HttpURLConnection reply) throws IOException {
    return switch (reply.getResponseCode()) {
      case 401 ->
          credentials.hasToken()
              ? "check its 'token', which may have expired"
              : login == null
                  ? "it needs a 'password' or a 'token'"
                  : "check 'user' and 'password'";
      case 403 -> "enable its local API";
      case TOO_MANY_REQUESTS ->
          "it has had too many requests or failed logins: check its 'password', here and in other programs, or raise 'poll_every'";
      default ->
          route
              .otherHost(reply)
              .map(
                  host ->
                      "it redirects to "
                          + Values.quote(host)
                          + ", so give that as 'host' if it is the device")
              .orElse("check the preset or the path");
    };
  }

  private String text(HttpURLConnection reply, String at) throws IOException, DeviceException {
    long began = System.nanoTime();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] buffer = new byte[2048];
    try (InputStream in = reply.getInputStream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        body.write(buffer, 0, count);
        if (body.size() > Payload.MAX_BYTES || System.nanoTime() - began > timeout.toNanos()) {
          reply.disconnect();
          throw new DeviceException(
              place(at) + " sends more than the limit of 64 KiB, or too slowly");
        }
      }
    }
    return body.toString(StandardCharsets.UTF_8);
  }
}
