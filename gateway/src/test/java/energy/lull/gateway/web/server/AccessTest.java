package energy.lull.gateway.web.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.peers.Programs;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
  private static final List<String> PUBLIC =
      List.of(
          "/healthz",
          "/login",
          "/page/lull.css",
          "/page/lull.js",
          "/page/icon.svg",
          "/page/htmx.js");
  private static final String PASSWORD = "password=correct+horse";

  @AutoClose private RunningHome home;
  @TempDir Path folder;

  private Http start(String yaml) {
    home = new RunningHome(yaml, true);
    return home.http();
  }

  private static String cookie(HttpResponse<String> response) {
    return response.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
  }

  private int statusWithHost(String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(home.http().base()).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET /healthz HTTP/1.0\r\nHost: " + host + "\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .substring(9, 12));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void every_route_needs_a_login_unless_it_is_public(boolean setUp) {
    Http stranger = start(setUp ? RunningHome.HOME : null);
    Http reader = home.http(Scope.READ);

    assertThat(home.routes)
        .hasSizeGreaterThan(50)
        .filteredOn(route -> !PUBLIC.contains(route.path()))
        .allSatisfy(
            route -> {
              String path = route.path().replaceAll("\\{.*}", "x");
              HttpResponse<String> refusal = stranger.send(route.method().name(), path, "");
              assertThat(
                      refusal.statusCode() == 303 && !path.startsWith("/api")
                          ? refusal.headers().firstValue("Location").orElseThrow()
                          : refusal.statusCode())
                  .as(path)
                  .isIn(401, "login");
              if (!route.method().name().equals("GET")
                  || path.matches(
                      "/api/v1/(config|backup|diagnostics|tokens)|/(file|edit|access|preferences)")) {
                assertThat(reader.send(route.method().name(), path, "").statusCode())
                    .as(path)
                    .isEqualTo(403);
              }
            });
    assertThat(
            Stream.of(
                    "/api/v1/nothing",
                    "/api/v1/jobs/",
                    "/api/v1",
                    "/page/lull.css/../../api/v1/jobs")
                .map(path -> stranger.send("GET", path, "").statusCode()))
        .containsOnly(401);
    assertThat(PUBLIC).allMatch(path -> stranger.send("GET", path, "").statusCode() == 200);
  }

  @Test
  void the_code_works_once_and_a_reset_ends_all_sessions() {
    Http http = start(RunningHome.HOME);
    String claim = PASSWORD + "&code=" + home.accounts.code().orElseThrow();
    assertThat(http.send("POST", "/login", PASSWORD + "&code=").statusCode()).isEqualTo(403);
    String session = cookie(http.send("POST", "/login", claim));

    assertThat(http.send("POST", "/login", claim.replace("horse", "zebra")).statusCode())
        .isEqualTo(403);
    assertThat(http.send("GET", "/api/v1/jobs", "", "Cookie", session).statusCode()).isEqualTo(200);
    assertThat(home.folder.resolve("data/access.json"))
        .content()
        .doesNotContain("horse", session.substring(session.indexOf('=') + 1));

    new Accounts(home.folder.resolve("data"), InstantSource.system()).reset();
    assertThat(http.send("GET", "/api/v1/jobs", "", "Cookie", session).statusCode()).isEqualTo(401);
  }

  @Test
  void after_five_wrong_guesses_even_the_right_one_waits_a_minute() {
    Http http = start(RunningHome.HOME);
    home.accounts.setPassword("correct horse");

    assertThat(
            IntStream.range(0, 6)
                .map(i -> http.send("POST", "/login", i < 5 ? "password=" : PASSWORD).statusCode()))
        .containsExactly(403, 403, 403, 403, 403, 429);
    home.runUntil(16.02);
    assertThat(http.send("POST", "/login", PASSWORD).statusCode()).isEqualTo(303);
  }

  @Test
  void a_cookie_changes_nothing_for_another_site_and_a_revoked_token_nothing_at_all()
      throws IOException {
    Http http = start(RunningHome.HOME);
    String session = "lull_session=" + home.accounts.openSession();
    Function<String, Integer> from =
        origin ->
            http.send(
                    "DELETE",
                    "/api/v1/away",
                    "",
                    "Cookie",
                    session,
                    origin == null ? "X-None" : "Origin",
                    String.valueOf(origin))
                .statusCode();

    assertThat(
            Stream.of(
                    "http://evil.example",
                    "http://127.0.0.1:1",
                    "null",
                    null,
                    http.base().replaceAll("/$", ""))
                .map(from))
        .containsExactly(403, 403, 403, 403, 200);
    assertThat(
            List.of(
                statusWithHost("evil.example"),
                statusWithHost("192.168.1.5.evil.example"),
                statusWithHost("lull.local:8150"),
                statusWithHost("192.168.1.5")))
        .containsExactly(403, 403, 200, 200);
    Http program = home.http(Scope.FULL);
    assertThat(program.send("DELETE", "/api/v1/tokens/token%200", "").statusCode()).isEqualTo(204);
    assertThat(program.send("GET", "/api/v1/jobs", "").statusCode()).isEqualTo(401);
  }

  @Test
  void behind_a_proxy_the_sub_path_may_be_left_on_or_taken_off() throws IOException {
    start(RunningHome.HOME + "web: {url: 'https://home.example.org/lull/'}");
    Http http = home.http(Scope.FULL);

    assertThat(statusWithHost("home.example.org")).isEqualTo(200);
    assertThat(home.http().send("GET", "/lull/api/v1/jobs", "").statusCode()).isEqualTo(401);
    assertThat(http.send("GET", "/lull", "").headers().firstValue("Location")).contains("/lull/");
    assertThat(
            http.send("DELETE", "/api/v1/away", "", "Origin", "https://home.example.org")
                .statusCode())
        .isEqualTo(200);
    assertThat(
            List.of(
                "/lull/",
                "/",
                "/lull/preferences",
                "/lull/health",
                "/lull/savings",
                "/lull/edit?form=new"))
        .allSatisfy(
            page ->
                assertThat(http.send("GET", page, "").body())
                    .contains("</nav>")
                    .doesNotContain("=\"/"));
  }

  @Test
  void it_serves_https_with_the_owners_certificate() throws Exception {
    assertThat(
            new ProcessBuilder(
                    Programs.require("openssl").toString(),
                    "req",
                    "-x509",
                    "-newkey",
                    "ec",
                    "-pkeyopt",
                    "ec_paramgen_curve:P-256",
                    "-nodes",
                    "-keyout",
                    "key.pem",
                    "-out",
                    "cert.pem",
                    "-subj",
                    "/CN=lull",
                    "-addext",
                    "subjectAltName=IP:127.0.0.1")
                .directory(folder.toFile())
                .start()
                .waitFor())
        .isZero();
    Http http =
        start(
            RunningHome.HOME
                + "web: {certificate: '"
                + folder.resolve("cert.pem")
                + "', key: '"
                + folder.resolve("key.pem")
                + "'}");
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry(
        "own",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(
                new ByteArrayInputStream(Files.readAllBytes(folder.resolve("cert.pem")))));
    TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(trusted);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, managers.getTrustManagers(), null);

    HttpResponse<String> reply =
        HttpClient.newBuilder()
            .sslContext(tls)
            .build()
            .send(
                HttpRequest.newBuilder(URI.create(http.base() + "healthz")).build(),
                HttpResponse.BodyHandlers.ofString());

    assertThat(reply.uri().getScheme() + " " + reply.body()).isEqualTo("https ok\n");
  }

  @Test
  void connections_past_the_limit_wait_until_others_close() throws IOException {
    int port = URI.create(start(RunningHome.HOME).base()).getPort();
    List<Socket> held = new ArrayList<>();
    for (int i = 0; i <= 100; i++) {
      Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
      held.add(socket);
      socket
          .getOutputStream()
          .write(
              "GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.UTF_8));
      socket.setSoTimeout(i < 100 ? 20_000 : 500);
      assertThat(i == 100 || socket.getInputStream().read() == 'H').isTrue();
    }
    Socket last = held.remove(100);

    assertThatThrownBy(() -> last.getInputStream().read())
        .isInstanceOf(SocketTimeoutException.class);
    for (Socket socket : held) {
      socket.close();
    }
    last.setSoTimeout(20_000);
    assertThat(last.getInputStream().read()).isEqualTo('H');
    last.close();
  }
}
