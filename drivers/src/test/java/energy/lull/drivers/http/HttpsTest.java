package energy.lull.drivers.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Switch;
import energy.lull.drivers.http.Port.Reply;
import energy.lull.drivers.http.Port.Request;
import energy.lull.drivers.peers.Peer;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A device that redirects to HTTPS, under a certificate that has expired and names no address. */
class HttpsTest {
  private static final String STORE_PASSWORD = "changeit";
  private static SSLContext tls;
  private static String fingerprint;

  @AutoClose private Port plain;
  @AutoClose private Port secure;

  @BeforeAll
  static void makeCertificate(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("device.p12");
    tls = newKey(store, "-startdate -2y -validity 1");
    fingerprint = keytool(store, "-list").replaceFirst("(?s).*\\(SHA-256\\): (\\S+).*", "$1");
  }

  private static SSLContext newKey(Path store, String options) throws Exception {
    keytool(store, "-genkeypair -keyalg EC -dname CN=plug " + options);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    char[] password = STORE_PASSWORD.toCharArray();
    keys.init(KeyStore.getInstance(store.toFile(), password), password);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }

  private static String keytool(Path store, String command) {
    return Peer.run(
        "sh",
        "-c",
        "\"$0/bin/keytool\" -J-Duser.language=en -keystore \"$1\" -storepass \"$2\" " + command,
        System.getProperty("java.home"),
        store.toString(),
        STORE_PASSWORD);
  }

  @BeforeEach
  void start() throws IOException {
    plain = Port.plain();
    secure = Port.secure(tls);
    plain.behaviour = request -> Reply.redirect(307, "https://" + secure.address() + "/a b");
    secure.behaviour = request -> request.login() == null ? Reply.LOG_IN : Reply.OK;
  }

  private static Switch plug(String host, String certificate) throws DeviceException {
    Map<String, String> settings = new HashMap<>(Map.of("host", host, "password", "hunter2"));
    settings.put("certificate", certificate);
    settings.put("timeout", "3 s");
    return (Switch)
        MapSettings.wiring(
                new HttpDriver(),
                Map.of(
                    "state", "/state?token=hunter2",
                    "switch_on", Map.of("at", "/set", "send", "on"),
                    "switch_off", Map.of("at", "/set", "send", "off")),
                settings)
            .opener()
            .open(false);
  }

  private static String byName(Port port) {
    return port.address().replace("127.0.0.1", "localhost");
  }

  @Test
  void an_untrusted_certificate_is_shown_with_the_line_that_makes_it_work() throws Exception {
    Throwable untrusted = catchThrowable(plug(plain.address(), null)::isOn);
    assertThat(untrusted).hasMessageContaining("not trusted").hasMessageNotContaining("hunter2");
    assertThat(secure.heard).isEmpty();

    String shown = untrusted.getMessage().replaceFirst(".* add 'certificate: (\\w+)' .*", "$1");

    assertThat(shown).isEqualToIgnoringCase(fingerprint.replace(":", ""));
    assertThat(plug(plain.address(), shown).isOn()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void a_redirect_is_followed_once_and_nothing_secret_goes_in_the_clear(int status)
      throws Exception {
    plain.behaviour = request -> Reply.redirect(status, "https://" + secure.address());
    Switch plug = plug(plain.address(), fingerprint);

    plug.setOn(true);
    plug.isOn();

    assertThat(plain.lines()).containsExactly("GET /");
    assertThat(plain.heard).extracting(Request::login).containsOnlyNulls();
    assertThat(secure.lines()).startsWith("POST /set on").endsWith("GET /state?token=hunter2");
  }

  @Test
  void a_certificate_that_java_trusts_needs_no_pin_but_the_right_name(@TempDir Path folder)
      throws Exception {
    Path store = folder.resolve("trusted.p12");
    secure.close();
    secure = Port.secure(newKey(store, "-ext san=ip:127.0.0.1"));
    System.setProperty("javax.net.ssl.trustStore", store.toString());
    System.setProperty("javax.net.ssl.trustStorePassword", STORE_PASSWORD);
    try {
      plug(plain.address(), null).setOn(true);
      assertThatThrownBy(plug("https://" + byName(secure), null)::isOn)
          .hasMessageContaining("not trusted");
    } finally {
      System.clearProperty("javax.net.ssl.trustStore");
      System.clearProperty("javax.net.ssl.trustStorePassword");
    }

    assertThat(plain.lines()).containsExactly("POST /set on");
    assertThat(secure.lines()).containsExactly("POST /set on", "GET /state?token=hunter2");
  }

  @Test
  void polls_share_one_connection() throws Exception {
    secure.behaviour = request -> Reply.OK;
    Switch plug = plug("https://" + secure.address(), fingerprint);

    plug.isOn();
    plug.isOn();

    assertThat(secure.heard).hasSize(2).containsOnly(secure.heard.get(0));
  }

  @Test
  void a_pin_needs_no_scheme_on_a_port_that_has_only_https() throws Exception {
    assertThat(plug(secure.address(), fingerprint).isOn()).isTrue();
  }

  @Test
  void another_certificate_than_the_pinned_one_gets_no_request() throws Exception {
    assertThatThrownBy(plug(plain.address(), "ab".repeat(32))::isOn)
        .hasMessageContaining("another certificate than the pinned one")
        .message()
        .containsIgnoringCase("'certificate: " + fingerprint.replace(":", "") + "'");

    assertThat(secure.heard).isEmpty();
  }

  @Test
  void a_pinned_device_is_never_used_without_tls() throws Exception {
    plain.behaviour = request -> Reply.LOG_IN;

    assertThatThrownBy(() -> plug(plain.address(), fingerprint).setOn(true))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("HTTPS");

    assertThat(plain.lines()).containsExactly("GET /");
  }

  @Test
  void a_redirect_to_another_host_is_not_followed() throws Exception {
    plain.behaviour =
        request -> Reply.redirect(307, "https://" + byName(secure) + "/?token=hunter2");

    assertThatThrownBy(plug(plain.address(), null)::isOn)
        .hasMessageContaining("redirects to 'localhost'")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void a_redirect_from_https_back_to_http_is_not_followed() throws Exception {
    secure.behaviour = request -> Reply.redirect(307, "http://" + plain.address());

    assertThatThrownBy(plug("https://" + secure.address(), fingerprint)::isOn)
        .hasMessageContaining("HTTP 307");

    assertThat(plain.heard).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/login", "", "https://", "https://127.0.0.1:99999", "ht tp://["})
  void any_other_redirect_is_a_plain_fault(String location) throws Exception {
    plain.behaviour = request -> Reply.redirect(302, location);

    assertThatThrownBy(plug(plain.address(), null)::isOn)
        .hasMessageEndingWith("HTTP 302; check the preset or the path");
  }

  @Test
  void a_device_whose_https_has_moved_is_found_again() throws Exception {
    Switch plug = plug(plain.address(), fingerprint);
    plug.isOn();

    secure.close();
    assertThatThrownBy(plug::isOn).isInstanceOf(DeviceException.class);
    secure = Port.secure(tls);

    assertThat(plug.isOn()).isTrue();
  }
}
