package energy.lull.drivers.http;

import energy.lull.drivers.Driver;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Values;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * A device at {@code host}, with an optional login, {@link Credentials} and {@code certificate}.
 */
public final class HttpDriver implements Driver {
  private static final URI NOWHERE = URI.create("http://invalid");

  private final LongSupplier nanos;

  public HttpDriver() {
    this(System::nanoTime);
  }

  HttpDriver(LongSupplier nanos) {
    this.nanos = nanos;
  }

  @Override
  public String name() {
    return "http";
  }

  @Override
  public Wiring configure(Settings settings) {
    String usual = settings.flag("https") ? "https" : "http";
    Optional<URI> host =
        settings.required("host", "192.168.1.40", text -> Values.url(text, usual, "http", "https"));
    URI base = host.orElse(NOWHERE);
    String user = settings.optional("user", Login::user).orElse("admin");
    String password = settings.optional("password", text -> text).orElse(null);
    Fingerprint pinned = settings.optional("certificate", Fingerprint::parse).orElse(null);
    Credentials.Configured credentials = Credentials.read(settings, base, user);
    Duration timeout = Values.timeout(settings);
    Layout layout = Layout.read(settings, at -> Values.resolve(base, at), false);
    return layout.wiring(
        host.isEmpty() ? null : at -> HttpLink.place(base, at),
        timeout,
        () ->
            new HttpLink(
                layout,
                new Route(base, pinned, timeout),
                password == null || credentials.logIn() != null ? null : new Login(user, password),
                new Credentials(credentials),
                new Backoff(nanos),
                timeout));
  }
}
