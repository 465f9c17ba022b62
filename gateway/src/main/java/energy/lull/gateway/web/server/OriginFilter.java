package energy.lull.gateway.web.server;

import energy.lull.gateway.config.WebSettings;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Blocks requests from other sites. A foreign page must not use the browser's login or its place in
 * the home network, by a cross-site form (CSRF) or by DNS rebinding.
 */
final class OriginFilter {
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");

  /** Addresses, and names that nobody can own on the internet. */
  private static final Pattern PRIVATE =
      Pattern.compile(
          "[\\d.]+|\\[[\\da-f:.]+]|[a-z\\d-]+|[a-z\\d.-]+\\.(local|lan|home|internal|home\\.arpa|localdomain|fritz\\.box)");

  private static final int MAX_CHANGES_A_MINUTE = 600;

  private final boolean loopbackOnly;
  private final @Nullable URI address;
  private long minuteBegan = System.nanoTime();
  private int changes;

  OriginFilter(boolean loopbackOnly, WebSettings settings) {
    this.loopbackOnly = loopbackOnly;
    this.address = settings.address();
  }

  void check(Context context) {
    context.header(
        "Content-Security-Policy",
        "default-src 'self'; object-src 'none'; frame-ancestors 'none'; base-uri 'none'; form-action 'self'");
    context
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "same-origin")
        .header("Cache-Control", "no-store");
    String host = Objects.requireNonNullElse(context.header("Host"), "").toLowerCase(Locale.ROOT);
    String name = host.replaceFirst(":\\d{1,5}$", "");
    if (!(loopbackOnly ? LOOPBACK : PRIVATE).matcher(name).matches()
        && (address == null || !name.equalsIgnoreCase(address.getHost()))) {
      throw new HttpResponseException(
          403,
          loopbackOnly
              ? "open the demo as localhost or 127.0.0.1"
              : "open this gateway by its address or its local name, or name this one as 'url' under 'web' in the config");
    }
    if (changes(context) && !isFromHere(context, host)) {
      throw new HttpResponseException(
          403,
          "another site's page may not change anything here; behind a proxy, set 'url' under 'web' in the config");
    }
  }

  /** Only those who are let in are counted, so that a stranger cannot use the allowance up. */
  synchronized void count(Context context) {
    if (System.nanoTime() - minuteBegan > TimeUnit.MINUTES.toNanos(1)) {
      minuteBegan = System.nanoTime();
      changes = 0;
    }
    if (changes(context) && ++changes > MAX_CHANGES_A_MINUTE) {
      context.header("Retry-After", "60");
      throw new HttpResponseException(
          429, "the limit is " + MAX_CHANGES_A_MINUTE + " changes a minute");
    }
  }

  private static boolean changes(Context context) {
    return !Set.of("GET", "HEAD").contains(context.req().getMethod());
  }

  /**
   * A browser sends the origin with every change. Without an origin, a cookie is ignored; programs
   * use a token.
   */
  private boolean isFromHere(Context context, String host) {
    String origin = context.header("Origin");
    if (origin == null) {
      return loopbackOnly || context.cookie(AuthFilter.COOKIE) == null;
    }
    return origin.equals("http://" + host)
        || origin.equals("https://" + host)
        || (address != null
            && origin.equalsIgnoreCase(address.getScheme() + "://" + address.getRawAuthority()));
  }
}
