package energy.lull.drivers.http;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Basic or digest login (RFC 7617, RFC 7616), whichever the device last asked for. */
final class Login {
  private final String user;
  private final String password;
  private final Supplier<String> clientNonces;
  private @Nullable Digest digest;
  private boolean basic;

  Login(String user, String password) {
    this(user, password, () -> UUID.randomUUID().toString().replace("-", ""));
  }

  Login(String user, String password, Supplier<String> clientNonces) {
    this.user = user;
    this.password = password;
    this.clientNonces = clientNonces;
  }

  static String user(String text) {
    if (!text.matches("[ -~&&[^\":\\\\]]+")) {
      throw new IllegalArgumentException("it must be plain ASCII without : \" or \\");
    }
    return text;
  }

  /**
   * Takes the first digest that Lull can answer. The password itself goes only to a device that
   * offers nothing better.
   */
  void challengedWith(List<String> headers) {
    List<Challenge> offered =
        headers.stream().flatMap(header -> Challenge.allIn(header).stream()).toList();
    digest =
        offered.stream()
            .flatMap(each -> Digest.answering(each, clientNonces).stream())
            .findFirst()
            .orElse(null);
    basic = offered.isEmpty() || offered.stream().anyMatch(each -> each.scheme().equals("basic"));
  }

  /** Sends nothing more until the device asks again. */
  void forget() {
    digest = null;
    basic = false;
  }

  /** The Authorization header, once the device has named a kind that Lull has. */
  Optional<String> header(String method, String target) {
    if (digest != null) {
      return Optional.of(digest.header(user, password, method, target));
    }
    byte[] pair = (user + ":" + password).getBytes(StandardCharsets.UTF_8);
    return basic
        ? Optional.of("Basic " + Base64.getEncoder().encodeToString(pair))
        : Optional.empty();
  }
}
