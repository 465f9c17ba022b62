package energy.lull.gateway.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sends the page's forms as a browser would, and reads pages as text. */
public record Visitor(Http http) {
  /** Posts fields, given as names and values in turn, and returns what the page then says. */
  public String submit(String route, String... fields) {
    String body =
        IntStream.range(0, fields.length / 2)
            .mapToObj(
                i ->
                    fields[2 * i]
                        + "="
                        + URLEncoder.encode(fields[2 * i + 1], StandardCharsets.UTF_8))
            .collect(Collectors.joining("&"));
    return text(http.send("POST", "/page/" + route, body).body());
  }

  public String read(String page) {
    return text(http.send("GET", page, "").body());
  }

  /** The config's version, as a form carries it. */
  public String version() {
    return http.send("GET", "/api/v1/config", "")
        .headers()
        .firstValue("ETag")
        .orElseThrow()
        .replace("\"", "");
  }

  /** Each job as "id state". */
  public List<String> jobs() {
    return http.get("/api/v1/jobs")
        .valueStream()
        .map(job -> job.get("id").asText() + " " + job.get("state").asText())
        .toList();
  }

  public JsonNode job(String id) {
    return http.get("/api/v1/jobs")
        .valueStream()
        .filter(job -> job.get("id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  /** Applies a patch that is written with single quotes. */
  public void edit(String patch) {
    HttpResponse<String> reply = http.send("PATCH", "/api/v1/config", patch.replace('\'', '"'));
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
  }

  public void rewrite(String yaml) {
    HttpResponse<String> reply = http.send("PUT", "/api/v1/config", yaml);
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
  }

  private static String text(String html) {
    return html.replaceAll("<[^>]*>", " ").replace("&#39;", "'").replaceAll("\\s+", " ").strip();
  }
}
