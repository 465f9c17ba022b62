package energy.lull.gateway.integration.openadr;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Refused;
import energy.lull.gateway.integration.feed.Reply;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The requests to a VTN, with a token that is fetched when it is needed. One thread at a time. */
final class VtnClient {
  private static final int PAGE = 50;
  private static final int MAX_PAGES = 20;
  private static final int MAX_VALUES = 300_000;
  private static final Set<Integer> NO_SUCH_ENDPOINT =
      Set.of(
          HttpURLConnection.HTTP_NOT_FOUND,
          HttpURLConnection.HTTP_BAD_METHOD,
          HttpURLConnection.HTTP_NOT_IMPLEMENTED);

  /** A token is renewed this long before it runs out. */
  private static final Duration EARLY = Duration.ofSeconds(30);

  private final Enrolment enrolment;
  private String token = "";
  private Instant tokenUntil = Instant.MIN;
  private Instant countedAt = Instant.MIN;
  private int values;

  VtnClient(Enrolment enrolment) {
    this.enrolment = enrolment;
  }

  List<Json> programs(Downloader web, Instant now) throws IOException {
    return forThisHome("/programs?", web, now);
  }

  List<Json> events(String program, Downloader web, Instant now) throws IOException {
    return forThisHome("/events?programID=" + Addresses.encode(program) + "&", web, now);
  }

  List<Json> reports(String event, Downloader web, Instant now) throws IOException {
    return pages(
        "/reports?eventID="
            + Addresses.encode(event)
            + "&clientName="
            + Addresses.encode(enrolment.name())
            + "&",
        web,
        now);
  }

  void report(ObjectNode report, Downloader web, Instant now) throws IOException {
    Reply reply = send("/reports", report.toString(), web, now);
    if (reply.status() != HttpURLConnection.HTTP_CONFLICT) {
      textOf(reply);
    }
  }

  /**
   * 3.1 shows what is targeted only to those who ask for the target. 3.0 shows all, other homes'
   * too.
   */
  private List<Json> forThisHome(String query, Downloader web, Instant now) throws IOException {
    List<Json> all = new ArrayList<>(pages(query, web, now));
    if (enrolment.version() == Enrolment.Version.V3_1 && !enrolment.targets().isEmpty()) {
      all.addAll(
          pages(
              query
                  + enrolment.targets().stream()
                      .map(target -> "targets=" + Addresses.encode(target) + "&")
                      .collect(Collectors.joining()),
              web,
              now));
    }
    Set<String> ids = new HashSet<>();
    return all.stream()
        .filter(each -> enrolment.isMeantBy(each) && ids.add(each.get("id").text()))
        .toList();
  }

  private List<Json> pages(String query, Downloader web, Instant now) throws IOException {
    List<Json> all = new ArrayList<>();
    for (int page = 0; page < MAX_PAGES; page++) {
      List<Json> found =
          Json.parse(textOf(send(query + "skip=" + all.size() + "&limit=" + PAGE, null, web, now)))
              .list();
      count(found, now);
      all.addAll(found);
      if (found.size() < PAGE) {
        return all;
      }
    }
    throw new BadInput(
        "it lists more than the limit of "
            + PAGE * MAX_PAGES
            + " programs, events or reports; name yours under 'programs'");
  }

  /** All that one poll lists may be held at once. */
  private void count(List<Json> page, Instant now) {
    values = (now.equals(countedAt) ? values : 0) + page.stream().mapToInt(Json::size).sum();
    countedAt = now;
    if (values > MAX_VALUES) {
      throw new BadInput(
          "its lists hold more than the limit of "
              + MAX_VALUES
              + " values; name your programs under 'programs'");
    }
  }

  /** A token may be revoked before its time, which 3.0 answers with 403 and 3.1 with 401. */
  private Reply send(String path, @Nullable String body, Downloader web, Instant now)
      throws IOException {
    boolean old = now.isBefore(tokenUntil);
    if (!old) {
      logIn(web, now);
    }
    Reply reply =
        web.send(
            enrolment.url() + path,
            token,
            body == null ? Map.of() : Map.of("Content-Type", "application/json"),
            body);
    if (old && isForbidden(reply)) {
      tokenUntil = Instant.MIN;
      return send(path, body, web, now);
    }
    return reply;
  }

  private void logIn(Downloader web, Instant now) throws IOException {
    Enrolment.Login login = enrolment.login();
    String id = Addresses.encode(login.clientId());
    String secret = Addresses.encode(login.secret());
    Map<String, String> headers =
        new HashMap<>(Map.of("Content-Type", "application/x-www-form-urlencoded"));
    if (login.basic()) {
      headers.put(
          "Authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString((id + ":" + secret).getBytes(StandardCharsets.UTF_8)));
    }
    String form =
        "grant_type=client_credentials"
            + (login.basic() ? "" : "&client_id=" + id + "&client_secret=" + secret)
            + (login.scope() == null ? "" : "&scope=" + Addresses.encode(login.scope()));
    Reply reply = web.send(login.tokenUrl(), "", headers, form);
    if (enrolment.version() == Enrolment.Version.V3_1
        && login.tokenUrl().equals(enrolment.url() + Enrolment.USUAL_TOKEN_PATH)
        && NO_SUCH_ENDPOINT.contains(reply.status())) {
      reply = web.send(namedTokenUrl(web), "", headers, form);
    }
    if (isForbidden(reply) || reply.status() == HttpURLConnection.HTTP_BAD_REQUEST) {
      throw reply.refusal("check client_id, client_secret and scope");
    }
    Json granted = Json.parse(textOf(reply));
    token = granted.get("access_token").node().asText();
    if (!token.matches("[!-~]+")) {
      throw new BadInput("the access_token that it gave cannot be sent in a header");
    }
    int seconds = granted.node().path("expires_in").asInt();
    tokenUntil = seconds > 0 ? now.plusSeconds(seconds).minus(EARLY) : Instant.MAX;
  }

  /** A 3.1 VTN need not give tokens itself, but says who does. */
  private String namedTokenUrl(Downloader web) throws IOException {
    String url =
        Addresses.whole(
            Json.parse(textOf(web.get(enrolment.url() + "/auth/server"))).get("tokenURL").text());
    if (isEncrypted(enrolment.url()) && !isEncrypted(url)) {
      throw new BadInput("it names a token server without https; to use that, set 'token_url'");
    }
    return url;
  }

  private static boolean isEncrypted(String url) {
    return url.matches("(?i)https:.*");
  }

  private static boolean isForbidden(Reply reply) {
    return reply.status() == HttpURLConnection.HTTP_UNAUTHORIZED
        || reply.status() == HttpURLConnection.HTTP_FORBIDDEN;
  }

  private static String textOf(Reply reply) throws Refused {
    if (isForbidden(reply)) {
      throw reply.refusal("check scope and targets");
    }
    if (reply.status() == HttpURLConnection.HTTP_NOT_FOUND
        || reply.status() == HttpURLConnection.HTTP_BAD_REQUEST) {
      throw reply.refusal("check url and version");
    }
    return reply.text();
  }
}
