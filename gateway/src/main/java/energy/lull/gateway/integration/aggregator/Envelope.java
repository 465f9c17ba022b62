package energy.lull.gateway.integration.aggregator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One message of the link, in either direction. The {@code body} holds the other three fields too.
 */
public record Envelope(String type, String id, Instant expires, Json body) {
  static final int MAX_CHARACTERS = 64 << 10;
  public static final String RECEIPT = "receipt";
  private static final int VERSION = 1;
  private static final Duration RECEIPT_LASTS = Duration.ofHours(1);

  public static Envelope of(String type, String id, Instant expires, Consumer<ObjectNode> fields) {
    ObjectNode json =
        Json.object()
            .put("version", VERSION)
            .put("type", type)
            .put("id", id)
            .put("expires", expires.truncatedTo(ChronoUnit.SECONDS).toString());
    fields.accept(json);
    return new Envelope(type, id, expires, new Json(json, ""));
  }

  /** Says that a message has been stored, or with a reason that it never will be. */
  public static Envelope receipt(String of, @Nullable String refused, Instant now) {
    return of(
        RECEIPT,
        "receipt:" + of,
        now.plus(RECEIPT_LASTS),
        json -> {
          json.put("of", of);
          Optional.ofNullable(refused).ifPresent(reason -> json.put("refused", reason));
        });
  }

  public static Json parse(String text) {
    if (text.length() > MAX_CHARACTERS) {
      throw new BadInput("it is over the limit of 64 KiB");
    }
    return Json.parse(text);
  }

  public static Envelope read(Json json) {
    if (json.get("version").integer(0, Integer.MAX_VALUE) != VERSION) {
      throw json.get("version").mustBe(Integer.toString(VERSION));
    }
    return new Envelope(
        json.get("type").text(), id(json.get("id")), json.get("expires").instant(), json);
  }

  public static String id(Json json) {
    if (!json.text().matches("[A-Za-z0-9._:-]{1,160}")) {
      throw json.mustBe("1 to 160 letters, digits, dots, colons, hyphens or underscores");
    }
    return json.text();
  }

  public String text() {
    return body.node().toString();
  }
}
