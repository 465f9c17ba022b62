package energy.lull.gateway.web.server;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.text.Language;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;

/** Reading requests and writing replies, the same way on every route. */
public final class Exchange {
  private static final int MAX_BYTES = 16 << 10;
  private static final Duration LONGEST = Duration.ofSeconds(30);

  private static final String KEPT = "body";

  private Exchange() {}

  /** A body is counted as it comes, since its stated length may be missing. */
  public static byte[] body(Context context, int mostBytes) throws IOException {
    byte[] kept = context.attribute(KEPT);
    InputStream in = kept == null ? context.bodyInputStream() : new ByteArrayInputStream(kept);
    long began = System.nanoTime();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] buffer = new byte[4096];
    for (int count = 0; count >= 0; count = in.read(buffer)) {
      body.write(buffer, 0, count);
      if (Math.max(body.size(), context.req().getContentLengthLong()) > mostBytes) {
        throw new HttpResponseException(
            413,
            "this body may have "
                + (mostBytes >= 1 << 20 ? (mostBytes >> 20) + " MiB" : (mostBytes >> 10) + " KiB")
                + " at most");
      } else if (System.nanoTime() - began > LONGEST.toNanos()) {
        throw new HttpResponseException(408, "a body may take 30 s at most");
      }
    }
    return body.toByteArray();
  }

  /** The same, so that it can be read once more. */
  static byte[] keepBody(Context context, int mostBytes) throws IOException {
    byte[] body = body(context, mostBytes);
    context.attribute(KEPT, body);
    return body;
  }

  public static Json json(Context context) throws IOException {
    return Json.parse(new String(body(context, MAX_BYTES), StandardCharsets.UTF_8));
  }

  public static Fields form(Context context) throws IOException {
    return form(context, MAX_BYTES);
  }

  public static Fields form(Context context, int mostBytes) throws IOException {
    return Fields.parse(new String(body(context, mostBytes), StandardCharsets.UTF_8));
  }

  /** The language of a page. The API stays English. */
  public static Language language(Context context) {
    return Language.accepting(context.header("Accept-Language"));
  }

  public static Fields query(Context context) {
    return Fields.parse(Objects.requireNonNullElse(context.queryString(), ""));
  }

  public static void send(Context context, JsonNode json) {
    context
        .contentType("application/json")
        .result(json.toString().getBytes(StandardCharsets.UTF_8));
  }

  public static void send(Context context, String type, String text) {
    context.contentType(type + "; charset=utf-8").result(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Marks the reply as a file to be saved, under a name of Lull's own. */
  public static Context download(Context context, String name) {
    return context.header("Content-Disposition", "attachment; filename=\"" + name + "\"");
  }

  /**
   * Sends the browser to a page. The address is relative, so that it holds under any proxy's
   * sub-path.
   */
  public static void goTo(Context context, String page) {
    if (context.header("HX-Request") != null) {
      context.header("HX-Redirect", page).status(204);
    } else {
      context.header("Location", page).status(303);
    }
  }
}
