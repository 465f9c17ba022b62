package energy.lull.gateway.integration.feed;

import energy.lull.drivers.Settings;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/**
 * The settings that say where a service is. A mistake never repeats the text, which may hold a
 * secret.
 */
public final class Addresses {
  private Addresses() {}

  /** A service's base URL from the setting {@code url}, without a closing slash. */
  public static String base(Settings settings, String standard) {
    return settings.optional("url", Addresses::base).orElse(standard);
  }

  public static String base(String text) {
    if (URI.create(whole(text)).getQuery() != null) {
      throw new IllegalArgumentException(
          "this is not a base address; write it like https://host or http://127.0.0.1:8000, with no query");
    }
    return text.replaceAll("/+$", "");
  }

  public static String whole(String text) {
    String cure =
        "this is not an address; write it like https://host or http://127.0.0.1:8000, with no login";
    try {
      URI url = new URI(text);
      if (!text.matches("(?i)https?://.*")
          || url.getHost() == null
          || url.getPort() > 65535
          || url.getUserInfo() != null
          || url.getFragment() != null) {
        throw new IllegalArgumentException(cure);
      }
      return text;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(cure, e);
    }
  }

  /** A token that is safe in a header, a path and a query. */
  public static String token(String text) {
    if (!text.matches("[\\w.~+/=-]{4,}")) {
      throw new IllegalArgumentException(
          "this is not a token; paste it alone, without spaces or the word Bearer");
    }
    return text;
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }
}
