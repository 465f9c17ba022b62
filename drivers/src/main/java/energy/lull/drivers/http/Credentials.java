package energy.lull.drivers.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Values;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What goes with each request besides a {@link Login}: headers, a token, and the cookie of a
 * session.
 */
final class Credentials {
  private final Map<String, String> headers;
  private final @Nullable Message logIn;
  private String cookies = "";

  /** The settings, from which each connection makes its own. */
  record Configured(Map<String, String> headers, @Nullable Message logIn) {
    @Override
    public String toString() {
      return "credentials";
    }
  }

  Credentials(Configured configured) {
    headers = configured.headers();
    logIn = configured.logIn();
  }

  static Configured read(Settings settings, URI base, String user) {
    Map<String, String> headers = new LinkedHashMap<>();
    settings
        .blocks(
            "headers",
            "name",
            header ->
                Map.entry(
                    header.required("name", "X-Api-Key", Credentials::name).orElse(""),
                    header.required("secret", "abc123", Credentials::value).orElse("")))
        .forEach(header -> headers.put(header.getKey(), header.getValue()));
    Optional<String> tokenHeader = settings.optional("token_header", Credentials::name);
    settings
        .optional("token", Credentials::value)
        .ifPresent(
            token ->
                headers.put(
                    tokenHeader.orElse("Authorization"),
                    tokenHeader.isPresent()
                        ? token
                        : "Bearer " + token.replaceFirst("^Bearer ", "")));
    Optional<String> loginAt =
        settings.optional(
            "login_at",
            at -> {
              Values.resolve(base, at);
              return at;
            });
    return new Configured(
        headers,
        loginAt
            .map(
                at ->
                    new Message(
                        at,
                        JsonNodeFactory.instance
                            .objectNode()
                            .put("username", user)
                            .put(
                                "password",
                                settings
                                    .required(
                                        "password", "the one for its local page", text -> text)
                                    .orElse(""))
                            .put("email", settings.optional("email", text -> text).orElse(""))
                            .toString(),
                        "POST"))
            .orElse(null));
  }

  /** The request that opens a session, if the device has sessions. */
  Optional<Message> logIn() {
    return Optional.ofNullable(logIn);
  }

  boolean hasToken() {
    return !headers.isEmpty();
  }

  void addTo(HttpURLConnection request) {
    headers.forEach(request::setRequestProperty);
    if (!cookies.isEmpty()) {
      request.setRequestProperty("Cookie", cookies);
    }
  }

  void take(List<String> setCookies) {
    cookies =
        setCookies.stream()
            .map(cookie -> cookie.replaceFirst("(?s);.*", ""))
            .filter(cookie -> cookie.matches("[ -~]+"))
            .collect(Collectors.joining("; "));
  }

  private static String name(String text) {
    if (!text.matches("[A-Za-z0-9-]{1,60}")) {
      throw new IllegalArgumentException("it must be the name of a header, such as Auth-Token");
    }
    return text;
  }

  private static String value(String text) {
    if (!text.matches("[ -~]{1,4000}")) {
      throw new IllegalArgumentException(
          "it must be one line of at most 4,000 plain ASCII characters");
    }
    return text;
  }
}
