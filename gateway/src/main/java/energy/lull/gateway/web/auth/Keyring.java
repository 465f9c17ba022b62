package energy.lull.gateway.web.auth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The content of {@code access.json}. Secrets are known by their hashes.
 *
 * @param code the one-time code while there is no password, and otherwise empty
 * @param sessions when each ends
 */
record Keyring(
    String code, String password, Map<String, Instant> sessions, Map<String, Token> tokens) {
  static final Keyring EMPTY = new Keyring("", "", Map.of(), Map.of());

  static Keyring parse(Json json) {
    Map<String, Instant> sessions = new LinkedHashMap<>();
    json.get("sessions").fields().forEach((hash, until) -> sessions.put(hash, until.instant()));
    Map<String, Token> tokens = new LinkedHashMap<>();
    json.get("tokens")
        .fields()
        .forEach(
            (hash, token) ->
                tokens.put(
                    hash,
                    new Token(
                        token.get("name").text(),
                        token.get("scope").text().equals(Scope.FULL.word())
                            ? Scope.FULL
                            : Scope.READ,
                        token.get("madeAt").instant())));
    return new Keyring(json.get("code").text(), json.get("password").text(), sessions, tokens);
  }

  String text() {
    ObjectNode json = Json.object().put("code", code).put("password", password);
    ObjectNode ends = json.putObject("sessions");
    sessions.forEach((hash, until) -> ends.put(hash, until.toString()));
    ObjectNode listed = json.putObject("tokens");
    tokens.forEach(
        (hash, token) ->
            listed
                .putObject(hash)
                .put("name", token.name())
                .put("scope", token.scope().word())
                .put("madeAt", token.madeAt().toString()));
    return json.toPrettyString();
  }

  Keyring withSessions(Map<String, Instant> others) {
    return new Keyring(code, password, others, tokens);
  }

  Keyring withTokens(Map<String, Token> others) {
    return new Keyring(code, password, sessions, others);
  }
}
