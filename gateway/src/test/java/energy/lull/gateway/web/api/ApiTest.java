package energy.lull.gateway.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.check.Validator;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.testing.Http;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  private static final String OFFER =
      "{'id': 'a', 'job': '"
          + RunningHome.JOB
          + "', 'start': '2026-01-14T23:00:00+01:00', 'pricePerKwh': PRICE}";

  @AutoClose private final RunningHome home = new RunningHome();
  private final Http http = home.http();

  private JsonNode job(String id) {
    return http.get("/api/v1/jobs")
        .valueStream()
        .filter(job -> job.get("id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void lists_jobs_with_their_money_and_reasons() {
    ObjectNode job = (ObjectNode) job(RunningHome.JOB);

    assertThat(
            job.retain(
                "appliance",
                "kind",
                "state",
                "notBefore",
                "doneBy",
                "start",
                "cost",
                "usualCost",
                "reason"))
        .isEqualTo(
            Json.parse(
                    """
        {"appliance": "dishwasher", "kind": "cycle", "state": "planned", "notBefore": "2026-01-14T18:00:00Z",
         "doneBy": "2026-01-15T06:00:00Z", "start": "2026-01-15T01:00:00Z", "cost": 0.4, "usualCost": 0.8,
         "reason": "starts 02:00, 0.40 EUR instead of 0.80 at 19:00"}
        """)
                .node());
  }

  @Test
  void an_accepted_offer_shows_in_the_job_at_once_and_in_the_savings_once_run() {
    assertThat(
            Http.json(http.post("/api/v1/offers", OFFER.replace("PRICE", "-0.05")))
                .get("accepted")
                .asBoolean())
        .isTrue();
    assertThat(job(RunningHome.JOB).get("start").asText()).isEqualTo("2026-01-14T22:00:00Z");

    home.runUntil(25);

    assertThat(job(RunningHome.JOB).get("state").asText()).isEqualTo("done");
    assertThat(
            ((ObjectNode) http.get("/api/v1/savings"))
                .retain("paid", "usual", "saved", "currency")
                .toString())
        .isEqualTo("{\"paid\":0.88,\"usual\":1.78,\"saved\":0.9,\"currency\":\"EUR\"}");
    assertThat(http.get("/api/v1/offers").findValuesAsText("status")).containsExactly("accepted");
  }

  @Test
  void a_veto_is_a_200_too() {
    HttpResponse<String> response = http.post("/api/v1/offers", OFFER.replace("PRICE", "0.39"));

    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(Http.json(response).get("accepted").asBoolean()).isFalse();
    assertThat(Http.json(response).get("reason").asText()).contains("at least 25%");
  }

  @Test
  void a_job_can_be_asked_for_and_called_off() {
    HttpResponse<String> asked =
        http.post(
            "/api/v1/jobs",
            "{'appliance': 'car', 'energyKwh': 11, 'doneBy': '2026-01-15T06:00:00Z'}");
    assertThat(asked.statusCode()).isEqualTo(201);
    assertThat(Http.json(asked).get("reason").asText())
        .isEqualTo("starts 02:00, 2.20 EUR instead of 4.40 at 16:00");

    HttpResponse<String> calledOff =
        http.send("DELETE", "/api/v1/jobs/" + Http.json(asked).get("id").asText(), "");
    assertThat(Http.json(calledOff).get("state").asText()).isEqualTo("skipped");
  }

  @Test
  void the_problem_can_be_solved_again_and_the_plan_is_valid_for_it() {
    Problem problem = ProblemReader.read(http.get("/api/v1/problem").toString());
    JsonNode plan = http.get("/api/v1/plan");
    Map<String, Series> rows = new HashMap<>();
    plan.get("powerKw")
        .forEachEntry(
            (id, row) -> rows.put(id, Series.of(row.size(), slot -> row.get(slot).asDouble())));

    assertThat(Validator.faults(problem, new Plan(0, rows, List.of()))).isEmpty();
    assertThat(plan.get("cost").asDouble()).isCloseTo(Planner.plan(problem).cost(), within(1e-6));
    assertThat(http.get("/api/v1/prices").findValuesAsText("pricePerKwh")).contains("0.2");
    assertThat(http.get("/api/v1/status").get("devices")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      offers  | {                                                            | 400 | not valid JSON
      offers  | []                                                           | 400 | a JSON object
      offers  | {'id': 'a', 'job': 'b', 'start': '02:00', 'pricePerKwh': 1}  | 400 | start must be an ISO 8601
      offers  | {'id': 'a', 'job': 'b', 'start': '2026-01-15T01:00:00Z'}     | 400 | pricePerKwh is missing
      offers  | [[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]             | 400 | nested deeper
      jobs    | {'appliance': 'kiln'}                                        | 404 | this home has dishwasher
      jobs    | {'appliance': 'car', 'done_by': 1}                           | 400 | did you mean 'doneBy'
      jobs    | {'appliance': 'car', 'doneBy': '2020-01-01T00:00:00Z'}       | 400 | later than now
      jobs    | {'appliance': 'dishwasher', 'energyKwh': 1}                  | 400 | not an energy load
      answers | {'offer': 'x', 'accept': true}                               | 404 | no offer
      nothing | {}                                                           | 404 | not found
      """)
  void bad_input_gets_a_problem_that_names_the_cause(
      String route, String body, int status, String detail) {
    HttpResponse<String> response = http.post("/api/v1/" + route, body);

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(Http.json(response).get("detail").asText()).contains(detail);
  }

  @Test
  void a_large_body_a_flood_another_site_and_another_host_name_are_refused() throws IOException {
    assertThat(http.post("/api/v1/offers", " ".repeat(20_000)).statusCode()).isEqualTo(413);
    assertThat(
            http.send(
                    "POST", "/page/skip", "job=" + RunningHome.JOB, "Origin", "http://evil.example")
                .statusCode())
        .isEqualTo(403);
    assertThat(
            IntStream.range(0, 1300)
                .map(i -> http.post("/api/v1/offers", "").statusCode())
                .anyMatch(status -> status == 429))
        .isTrue();
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(http.base()).getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /api/v1/jobs HTTP/1.0\r\nHost: evil.example\r\n\r\n"
                  .getBytes(StandardCharsets.UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .contains(" 403 ");
    }
  }

  @Test
  void pushed_prices_move_the_plan_and_bad_ones_are_refused() {
    String table =
        "start,price (EUR/kWh)\n2026-01-14T22:00Z,0.01\n2026-01-14T23:00Z,0.4\n"
            + " ".repeat(50_000);

    assertThat(http.send("POST", "/api/v1/prices", table.replace("EUR", "NOK")).body())
        .contains("does not convert");
    assertThat(http.send("POST", "/api/v1/prices", table + " ".repeat(1 << 20)).body())
        .contains("1 MiB");
    assertThat(http.send("POST", "/api/v1/prices", table).statusCode()).isEqualTo(202);

    await()
        .until(
            () ->
                http.get("/api/v1/jobs")
                    .findValuesAsText("start")
                    .contains("2026-01-14T22:00:00Z"));
  }
}
