package energy.lull.drivers.coap;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Driver;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.points.Command;
import energy.lull.drivers.points.Layout;
import energy.lull.drivers.points.Message;
import energy.lull.drivers.points.Source;
import energy.lull.drivers.points.Steering;
import energy.lull.drivers.points.Values;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.californium.core.coap.LinkFormat;
import org.eclipse.californium.core.coap.Request;
import org.jspecify.annotations.Nullable;

/**
 * A CoAP device at {@code host}; with {@code identity} and {@code key}, over DTLS. A {@code url}
 * alone is a switch that holds 1 or 0.
 */
public final class CoapDriver implements Driver {
  private static final URI NOWHERE = URI.create("coap://invalid");
  private static final Duration DISCOVERY = Duration.ofSeconds(4);

  private final SharedEndpoint plain = new SharedEndpoint(null);

  @Override
  public String name() {
    return "coap";
  }

  @Override
  public Wiring configure(Settings settings) {
    Optional<URI> url = settings.optional("url", CoapDriver::url);
    Optional<URI> host =
        url.isPresent() ? url : settings.required("host", "192.168.1.40", CoapDriver::url);
    URI base = host.orElse(NOWHERE);
    SharedKey key = SharedKey.read(settings, base.getScheme().equals("coaps"));
    boolean coiot = settings.flag("coiot");
    Duration timeout = Values.timeout(settings);
    Layout layout =
        url.isPresent()
            ? oneSwitch(settings)
            : Layout.read(settings, at -> Values.resolve(base, at), true);
    return layout.wiring(
        host.isEmpty() ? null : at -> Exchanger.place(base, at),
        timeout,
        () ->
            new CoapLink(
                layout,
                new Exchanger(base, key == null ? plain : new SharedEndpoint(key), timeout),
                coiot));
  }

  /**
   * The resources that one host lists (RFC 6690), each with its attributes.
   *
   * @param identity with the key, for a {@code coaps} host
   * @throws IllegalArgumentException if the host is no CoAP address
   */
  public static List<String> discover(String host, @Nullable String identity, @Nullable String key)
      throws DeviceException {
    URI base = url(host).resolve("/");
    SharedKey shared = identity == null || key == null ? null : new SharedKey(identity, key);
    if (base.getScheme().equals("coaps") == (shared == null)) {
      throw new IllegalArgumentException(
          "a coaps:// host needs an identity and a key, and a coap:// host takes none");
    }
    Exchanger exchanger = new Exchanger(base, new SharedEndpoint(shared), DISCOVERY);
    try {
      return LinkFormat.parse(
              exchanger.exchange(Request.newGet(), "/.well-known/core").getPayloadString())
          .stream()
          .map(
              link ->
                  LinkFormat.serialize(Set.of(link))
                      .replaceFirst("^<(.*?)>;?", "$1  ")
                      .replaceAll("\\p{Cc}", " ")
                      .strip())
          .toList();
    } finally {
      exchanger.close();
    }
  }

  private static Layout oneSwitch(Settings settings) {
    String on = settings.optional("on", text -> text).orElse("1");
    String off = settings.optional("off", text -> text).orElse("0");
    return new Layout(
        List.of(new Source("", "", 1, List.of(on), List.of(off), null)),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        Map.of(
            Command.SWITCH_ON,
            List.of(new Message("", on, null)),
            Command.SWITCH_OFF,
            List.of(new Message("", off, null))),
        Steering.NONE);
  }

  private static URI url(String text) {
    return Values.url(text, "coap", "coaps");
  }
}
