package energy.lull.gateway.integration.openadr;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.Power;
import energy.lull.drivers.Settings;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the block {@code openadr}.
 *
 * @param programs their names or ids; none for all
 * @param levels the limits for the SIMPLE levels 1 to 3
 */
public record Enrolment(
    String url,
    Version version,
    Login login,
    String name,
    List<String> programs,
    List<String> targets,
    List<Power> levels,
    boolean reports,
    Duration pollEvery) {
  static final String USUAL_TOKEN_PATH = "/auth/token";

  private static final List<Power> USUAL_LEVELS = List.of(Power.ofKw(4), Power.ofKw(2), Power.ZERO);
  private static final Duration SHORTEST_POLL = Duration.ofSeconds(10);

  /** The two are not compatible. */
  public enum Version {
    V3_0,
    V3_1
  }

  /** OAuth client credentials, sent in the form or else as HTTP Basic. */
  public record Login(
      String tokenUrl, String clientId, String secret, @Nullable String scope, boolean basic) {
    @Override
    public String toString() {
      return tokenUrl;
    }
  }

  public static Enrolment read(Settings settings) {
    String url =
        settings.required("url", "https://vtn.example.org/openadr3", Addresses::base).orElse("");
    Login login =
        new Login(
            settings.optional("token_url", Addresses::whole).orElse(url + USUAL_TOKEN_PATH),
            settings.required("client_id", "home-17", text -> text).orElse(""),
            settings
                .required("client_secret", "the one that your utility gave you", text -> text)
                .orElse(""),
            settings.optional("scope", text -> text).orElse(null),
            settings.flag("basic_auth"));
    List<Power> levels =
        each(
            settings,
            "levels",
            text -> text.matches("(?i)0+([.,]0+)? ?(k?w)?") ? Power.ZERO : Quantities.power(text));
    if (!levels.isEmpty() && levels.size() != USUAL_LEVELS.size()) {
      settings.mistake("levels", "levels needs three limits, such as [4 kW, 2 kW, 0 kW]");
    }
    Duration pollEvery =
        settings.optional("poll_every", Quantities::duration).orElse(Duration.ofMinutes(1));
    if (pollEvery.compareTo(SHORTEST_POLL) < 0) {
      settings.mistake("poll_every", "poll_every must be 10 s or longer");
    }
    return new Enrolment(
        url,
        settings
            .optional(
                "version",
                text ->
                    Spelling.choose(
                        text,
                        Map.of(
                            "3.0",
                            Version.V3_0,
                            "3.0.1",
                            Version.V3_0,
                            "3.1",
                            Version.V3_1,
                            "3.1.0",
                            Version.V3_1),
                        Message.of("expected.openadr_version")))
            .orElse(Version.V3_1),
        login,
        settings.optional("name", text -> text).orElse(login.clientId()),
        each(settings, "programs", text -> text),
        each(settings, "targets", text -> text),
        levels.isEmpty() ? USUAL_LEVELS : levels,
        settings.flag("reports"),
        pollEvery);
  }

  private static <T> List<T> each(Settings settings, String key, Function<String, T> parser) {
    return settings.blocks(key, key, entry -> entry.optional(key, parser)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** Whether a program, an event or a request for a report is for this home. */
  boolean isMeantBy(Json object) {
    List<String> named =
        object
            .node()
            .path("targets")
            .valueStream()
            .flatMap(
                target ->
                    target.isTextual() ? Stream.of(target) : target.path("values").valueStream())
            .map(JsonNode::asText)
            .toList();
    return named.isEmpty()
        || named.stream().anyMatch(target -> targets.contains(target) || target.equals(name));
  }
}
