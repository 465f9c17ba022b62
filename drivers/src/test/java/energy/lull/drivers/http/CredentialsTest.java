package energy.lull.drivers.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.Authenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpPrincipal;
import energy.lull.drivers.Device;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Switch;
import energy.lull.drivers.peers.HttpThing;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CredentialsTest {
  private final List<Map<String, List<String>>> headers = new CopyOnWriteArrayList<>();
  private volatile String session = "first";
  @AutoClose HttpThing thing;
  @AutoClose Device device;

  private void open(Predicate<HttpExchange> admits, Map<String, ?> settings) throws Exception {
    thing =
        new HttpThing(
            request -> "{\"w\": 5, \"on\": 1}",
            new Authenticator() {
              @Override
              public Result authenticate(HttpExchange exchange) {
                headers.add(exchange.getRequestHeaders());
                return admits.test(exchange)
                    ? new Success(new HttpPrincipal("someone", ""))
                    : new Failure(403);
              }
            });
    device =
        MapSettings.wiring(
                new HttpDriver(),
                Map.of("host", thing.address(), "power", Map.of("at", "/meters", "path", "w")),
                settings)
            .opener()
            .open(false);
  }

  private boolean hasSession(HttpExchange exchange) {
    exchange.getResponseHeaders().add("Set-Cookie", "AuthCookie=" + session + "; Path=/");
    return exchange.getRequestURI().getPath().equals("/login")
        || ("AuthCookie=" + session).equals(exchange.getRequestHeaders().getFirst("Cookie"));
  }

  @Test
  void a_token_goes_as_a_bearer_beside_other_headers() throws Exception {
    open(any -> true, Map.of("token", "abc", "headers", Map.of("name", "X-Key", "secret", "k")));

    ((Sensor) device).read();

    assertThat(List.of(headers.get(0).get("Authorization"), headers.get(0).get("X-Key")))
        .containsExactly(List.of("Bearer abc"), List.of("k"));
  }

  @Test
  void a_post_without_a_body_states_its_length_and_a_token_can_have_a_header_of_its_own()
      throws Exception {
    open(
        any -> true,
        Map.of(
            "token",
            "abc",
            "token_header",
            "Auth-Token",
            "state",
            Map.of("at", "/s", "path", "on"),
            "switch_on",
            Map.of("at", "/on", "method", "POST"),
            "switch_off",
            "/off"));

    ((Switch) device).setOn(true);

    assertThat(thing.heard).first().isEqualTo("POST /on");
    assertThat(List.of(headers.get(0).get("Content-Length"), headers.get(0).get("Auth-Token")))
        .containsExactly(List.of("0"), List.of("abc"));
  }

  @Test
  void a_session_is_opened_once_and_again_when_it_has_ended() throws Exception {
    open(
        this::hasSession,
        Map.of("login_at", "/login", "user", "customer", "password", "p\"&#", "email", "a@b"));
    String logIn =
        "POST /login {\"username\":\"customer\",\"password\":\"p\\\"&#\",\"email\":\"a@b\"}";

    ((Sensor) device).read();
    ((Sensor) device).read();
    session = "second";

    assertThat(((Sensor) device).read()).containsEntry(Quantity.POWER, 5.0);
    await()
        .untilAsserted(
            () ->
                assertThat(thing.heard)
                    .containsExactly(logIn, "GET /meters", "GET /meters", logIn, "GET /meters"));
  }

  @Test
  void a_refused_login_is_not_repeated_at_once_and_names_no_secret() throws Exception {
    open(any -> false, Map.of("login_at", "/login", "password", "hunter2"));

    assertThatThrownBy(((Sensor) device)::read)
        .hasMessageContaining("check 'password'")
        .hasMessageNotContaining("hunter2");
    int asked = headers.size();
    assertThatThrownBy(((Sensor) device)::read).hasMessageContaining("leaves it alone");
    assertThat(headers).hasSize(asked);
  }
}
