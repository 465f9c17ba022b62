package energy.lull.gateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.testing.Fuzz;
import energy.lull.gateway.testing.Http;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The API's bodies, and the page's forms and queries, sent to a running home. */
class RequestsFuzzTest {
  /** Fewer than the changes that a home takes in a minute. */
  private static final int REQUESTS_A_HOME = 500;

  @AutoClose private RunningHome home;
  private int sent;

  /** Only what follows the route is mangled. */
  private void fuzz(String method, String route, String sample) throws IOException {
    String sound = sample.replace('\'', '"').replace("JOB", RunningHome.JOB);
    // A sample that is refused as it stands would test only the first check.
    restart();
    HttpResponse<String> first = send(method, route, sound);
    assertThat(first.statusCode()).as("%s %s", route, first.body()).isBetween(200, 303);
    assertThat(first.body()).doesNotContain("Not done", "outcome bad");

    Fuzz.text(
        5,
        List.of(sound),
        text -> {
          HttpResponse<String> reply = send(method, route, text);
          assertThat(reply.statusCode())
              .as("%s %s", route, reply.body())
              .isIn(200, 201, 202, 204, 303, 400, 404, 409, 413, 414);
          assertThat(reply.body()).doesNotContain("Exception", "For input string");
          if (reply.statusCode() >= 400 && reply.statusCode() != 414) {
            assertThat(Http.json(reply).get("detail").asText())
                .as(route)
                .isNotBlank()
                .doesNotStartWith("Endpoint");
          }
        });
  }

  private HttpResponse<String> send(String method, String route, String text) throws IOException {
    return method.equals("GET")
        ? http()
            .send(
                method,
                route
                    + "?"
                    + URLEncoder.encode(text, UTF_8).replace("%3D", "=").replace("%26", "&"),
                "")
        : http()
            .send(
                method,
                route,
                text.replace("VERSION", ConfigFile.versionOf(Files.readString(home.configFile()))));
  }

  /** With a tank to boost, an offer to answer and a contract to sign. */
  private void restart() throws IOException {
    if (home != null) {
      home.close();
    }
    home =
        new RunningHome(
            RunningHome.HOME.replace("duration: 1h", "duration: 1h, offers: ask")
                + "  tank: {device: virtual}\nmeter: virtual\ncontracts: {shifting: {up_to: 4 kW}}\n",
            false);
    home.propose("c");
    home.http()
        .post(
            "/api/v1/offers",
            "{'id': 'waits', 'job': '"
                + RunningHome.JOB
                + "', 'start': '2026-01-14T21:00:00Z', 'pricePerKwh': 0.01}");
    sent = 0;
  }

  private Http http() throws IOException {
    if (home == null || ++sent > REQUESTS_A_HOME) {
      restart();
    }
    return home.http();
  }

  @Test
  void api() throws IOException {
    String job = "/api/v1/jobs/" + RunningHome.JOB;
    fuzz(
        "POST",
        "/api/v1/offers",
        "{'id': 'o1', 'job': 'JOB', 'start': '2026-01-14T22:00:00Z', 'pricePerKwh': 0.01}");
    fuzz("POST", "/api/v1/answers", "{'offer': 'waits', 'accept': true}");
    fuzz("POST", job + "/quote", "{'doneBy': '2026-01-15T04:00:00Z'}");
    fuzz("PATCH", job, "{'doneBy': '2026-01-15T04:00:00Z'}");
    fuzz(
        "POST",
        "/api/v1/jobs",
        "{'appliance': 'car', 'notBefore': '2026-01-14T18:00:00Z', 'doneBy': '2026-01-15T06:00:00Z', 'energyKwh': 10, 'alpha': 0.8}");
    fuzz("POST", "/api/v1/boost", "{'appliance': 'tank'}");
    fuzz("PUT", "/api/v1/away", "{'until': '2026-01-16T18:00:00Z'}");
    fuzz("POST", "/api/v1/limits", "{'limitKw': 3, 'minutes': 60}");
    fuzz("POST", "/api/v1/signatures", "{'contract': 'c', 'sign': true}");
    fuzz(
        "POST",
        "/api/v1/prices",
        "start,EUR/MWh\n2026-01-14T18:00:00Z,41.17\n2026-01-14T19:00:00Z,5");
    fuzz("GET", "/api/v1/savings/periods", "by=day&from=2026-01-01&to=2026-01-14");
    fuzz(
        "PATCH",
        "/api/v1/config",
        "{'min_saving': '3 ct', 'appliances': {'dishwasher': {'power': '1.5 kW', 'duration': '2h'}}}");
  }

  @Test
  void forms() throws IOException {
    fuzz("POST", "/page/deadline", "job=JOB&day=2026-01-15&time=06:30");
    fuzz("POST", "/page/ask", "appliance=car&time=07:00");
    fuzz("POST", "/page/away", "day=2026-01-16&time=18:00");
    fuzz("GET", "/edit", "form=appliance&of=dishwasher");
    fuzz(
        "POST",
        "/page/save",
        "version=VERSION&form=home&zone=Europe%2FVienna&min_saving=2+ct&fuse=3+x+25");
    fuzz(
        "POST",
        "/page/save",
        "version=VERSION&form=appliance&of=dishwasher&duration=1h30&quiet_hours=22:00-23:00,1-2&alpha=20&offers=ask&priority=3&days-0=MONDAY&from-0=19:00&until-0=07:00");
    fuzz(
        "POST", "/page/save", "version=VERSION&form=new&type=pool+pump&preset=virtual&name=Pump+1");
  }

  @Test
  void a_form_may_have_500_fields() throws IOException {
    assertThat(http().send("POST", "/page/away", "a=1&".repeat(499) + "a=1").statusCode())
        .isEqualTo(200);
    assertThat(http().send("POST", "/page/away", "a=1&".repeat(500) + "a=1").body())
        .contains("500 fields");
  }
}
