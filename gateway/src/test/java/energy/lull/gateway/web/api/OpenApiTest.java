package energy.lull.gateway.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Calls every operation of {@code openapi.yaml}, and holds each request and reply to it. */
class OpenApiTest {
  private static final String DEADLINE = "{'doneBy': '2026-01-15T05:00:00Z'}";

  @AutoClose
  private final RunningHome home =
      new RunningHome(
          RunningHome.HOME
              + "  tank: {device: virtual}\n  battery: {device: virtual}\nmeter: virtual\ncontracts: {shifting: {up_to: 2 kW}}\n",
          true);

  private final Http http = home.http(Scope.FULL);
  private final Set<String> called = new TreeSet<>();
  private JsonNode spec;

  /** The file lets later releases add fields. Here, one that it does not name is a fault. */
  private void holds(JsonNode schema, String json) {
    ObjectNode strict =
        ((ObjectNode) schema).deepCopy().set("components", spec.get("components").deepCopy());
    strict
        .at("/components/schemas")
        .forEach(each -> ((ObjectNode) each).put("additionalProperties", false));
    assertThat(
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(strict)
                .validate(Json.parse(json).node()))
        .as(json)
        .isEmpty();
  }

  private void call(String method, String template, String id, byte[] body) {
    JsonNode operation = spec.get("paths").get(template).get(method.toLowerCase(Locale.ROOT));
    HttpResponse<String> reply =
        http.send(
            method, template.replaceAll("\\{.*}", id), body, HttpResponse.BodyHandlers.ofString());
    JsonNode response = operation.get("responses").get(Integer.toString(reply.statusCode()));
    assertThat(response).as(method + " " + template + ": " + reply.body()).isNotNull();
    String type = reply.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    assertThat(response.path("content").has(type) || reply.statusCode() == 204)
        .as(template + " gives " + type)
        .isTrue();
    Optional.ofNullable(operation.at("/requestBody/content").get("application/json"))
        .ifPresent(
            content -> holds(content.get("schema"), new String(body, StandardCharsets.UTF_8)));
    Optional.ofNullable(response.path("content").get("application/json"))
        .ifPresent(content -> holds(content.get("schema"), reply.body()));
    called.add(method + " " + template);
  }

  private void call(String method, String template, String body) {
    call(
        method,
        template,
        RunningHome.JOB,
        body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void the_file_describes_the_routes_and_what_they_send() throws IOException {
    spec = new YAMLMapper().readTree(http.send("GET", "/api/v1/openapi.yaml", "").body());
    call("POST", "/api/v1/prices", "start,end,price\n2026-01-14T15:00Z,2026-01-15T15:00Z,0.3");
    call(
        "POST",
        "/api/v1/offers",
        "{'id': 'a', 'job': 'b-dryer-b-co-2026-01-14', 'start': '2026-01-14T20:00:00Z', 'pricePerKwh': -0.5}");
    call("POST", "/api/v1/answers", "{'offer': 'a', 'accept': true}");
    call("POST", "/api/v1/jobs", "{'appliance': 'car', 'energyKwh': 5}");
    call("POST", "/api/v1/jobs/{id}/quote", DEADLINE);
    call("PATCH", "/api/v1/jobs/{id}", DEADLINE);
    call("DELETE", "/api/v1/jobs/{id}", "");
    call("POST", "/api/v1/jobs/{id}/start", "car-2026-01-14-asked-1600", new byte[0]);
    call("POST", "/api/v1/limits", "{'limitKw': 3, 'minutes': 30}");
    call(
        "DELETE",
        "/api/v1/limits/{id}",
        http.get("/api/v1/limits").at("/0/id").asText(),
        new byte[0]);
    home.propose("c");
    call("POST", "/api/v1/signatures", "{'contract': 'c', 'sign': true}");
    call("POST", "/api/v1/boost", "{'appliance': 'tank'}");
    call("PUT", "/api/v1/away", "{'until': '2026-01-20T05:00:00Z'}");
    call("DELETE", "/api/v1/away", "");
    call("POST", "/api/v1/resume", "{'appliance': 'tank'}");
    call("POST", "/api/v1/tokens", "{'name': 'x', 'scope': 'read'}");
    call(
        "POST",
        "/api/v1/config/test-device",
        "{'appliance': 'washer', 'patch': {'appliances': {'washer': {'device': 'virtual'}}}}");
    call(
        "POST",
        "/api/v1/config/test-prices",
        "{'patch': {'prices': {'source': null, 'price': '20 ct'}}}");
    spec.get("paths")
        .forEachEntry(
            (path, operations) ->
                Optional.ofNullable(operations.get("get")).ifPresent(any -> call("GET", path, "")));
    call("DELETE", "/api/v1/tokens/{name}", "x", new byte[0]);
    home.accounts.setPassword("correct horse");
    call("PUT", "/api/v1/password", "{'old': 'correct horse', 'new': 'battery staple'}");
    call("PATCH", "/api/v1/config", "{'min_saving': '5 ct'}");
    call("PUT", "/api/v1/config", "", RunningHome.HOME.getBytes(StandardCharsets.UTF_8));
    call("POST", "/api/v1/restore", "", http.download("/api/v1/backup"));

    holds(spec.at("/components/schemas/Problem"), http.post("/api/v1/jobs", "{}").body());
    assertThat(
            spec.get("paths")
                .propertyStream()
                .flatMap(
                    path ->
                        path.getValue()
                            .propertyStream()
                            .map(
                                method ->
                                    method.getKey().toUpperCase(Locale.ROOT)
                                        + " "
                                        + path.getKey())))
        .containsExactlyInAnyOrderElementsOf(called)
        .containsExactlyInAnyOrderElementsOf(
            Api.routes(null, null).stream()
                .map(route -> route.method().name() + " " + route.path())
                .toList());
  }
}
