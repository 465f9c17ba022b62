package energy.lull.gateway.integration.openadr;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import energy.lull.gateway.input.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A VTN on loopback that keeps programs, events, reports and tokens, and pages its lists. */
final class FakeVtn implements AutoCloseable {
  final List<JsonNode> programs =
      new CopyOnWriteArrayList<>(List.of(json("{'id': 'p', 'programName': 'Winter peak'}")));
  final Map<String, JsonNode> events = new ConcurrentSkipListMap<>();
  final List<JsonNode> reports = new CopyOnWriteArrayList<>();
  final List<String> requests = new CopyOnWriteArrayList<>();
  final AtomicInteger tokens = new AtomicInteger();
  volatile String failing = "nothing";
  volatile String tokenPath = "/auth/token";
  private volatile String token = "";
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  FakeVtn() throws IOException {
    server.createContext(
        "/vtn",
        exchange -> {
          Map.Entry<Integer, String> reply = answer(exchange);
          exchange.sendResponseHeaders(reply.getKey(), 0);
          exchange.getResponseBody().write(reply.getValue().getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    server.start();
  }

  static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"')).node();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/vtn";
  }

  void put(String id, String fields) {
    events.put(id, json("{'id': '" + id + "', 'programID': 'p', " + fields + "}"));
  }

  void revokeToken() {
    token = "revoked";
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private Map.Entry<Integer, String> answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath().substring("/vtn".length());
    String query = Objects.toString(exchange.getRequestURI().getQuery(), "");
    String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    String login = Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), "");
    requests.add(path + "?" + query);
    if (path.equals("/auth/server")) {
      return Map.entry(200, "{\"tokenURL\": \"" + url() + tokenPath + "\"}");
    } else if (path.equals("/auth/token") && !path.equals(tokenPath)) {
      return Map.entry(501, "{}");
    } else if (path.equals(tokenPath)) {
      if (!body.equals("grant_type=client_credentials&client_id=home&client_secret=s3%26cret")
          && !login.equals("Basic aG9tZTpzMyUyNmNyZXQ=")) {
        return Map.entry(400, "{\"error\": \"invalid_client\"}");
      }
      token = "t" + tokens.incrementAndGet();
      return Map.entry(
          200,
          "{\"access_token\": \""
              + token
              + "\", \"token_type\": \"Bearer\", \"expires_in\": 3600}");
    } else if (!login.equals("Bearer " + token)) {
      return Map.entry(401, "{}");
    } else if ((path + "?" + query).contains(failing)) {
      return Map.entry(500, "{}");
    } else if (exchange.getRequestMethod().equals("POST")) {
      reports.add(json(body));
      return Map.entry(201, body);
    }
    Map<String, String> asked =
        Stream.of(query.split("&", -1))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    Collection<JsonNode> all =
        path.equals("/programs") ? programs : path.equals("/events") ? events.values() : reports;
    return Map.entry(
        200,
        all.stream()
            .filter(
                each ->
                    Stream.of("programID", "eventID")
                        .allMatch(
                            key ->
                                !asked.containsKey(key)
                                    || each.path(key).asText().equals(asked.get(key))))
            .filter(
                each ->
                    !each.at("/targets/0").isTextual()
                        || each.at("/targets/0").asText().equals(asked.get("targets")))
            .skip(Long.parseLong(asked.get("skip")))
            .limit(Long.parseLong(asked.get("limit")))
            .toList()
            .toString());
  }
}
