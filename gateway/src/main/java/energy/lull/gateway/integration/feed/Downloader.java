package energy.lull.gateway.integration.feed;

import energy.lull.gateway.input.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fetches text within limits of time and size. It uses the JDK's older client, which unlike the
 * newer keeps no threads between one day's fetch and the next. A failure names the host and never
 * the URL, which may hold a token.
 */
public final class Downloader {
  private static final int MAX_BYTES = 1 << 20;
  private static final Duration LONGEST = Duration.ofSeconds(20);

  /** Tibber requires the versions of both the client and its platform. */
  private static final String AGENT =
      "Lull/"
          + Objects.requireNonNullElse(
              Downloader.class.getPackage().getImplementationVersion(), "0")
          + " Java/"
          + Runtime.version().feature();

  private final Instant now;
  private final Consumer<Instant> serviceTimes;

  Downloader(Instant now, Consumer<Instant> serviceTimes) {
    this.now = now;
    this.serviceTimes = serviceTimes;
  }

  public static Downloader at(Instant now) {
    return new Downloader(now, time -> {});
  }

  public Reply get(String url) throws IOException {
    return get(url, "");
  }

  /** Gets; {@code bearer} is a token, or empty. */
  public Reply get(String url, String bearer) throws IOException {
    return send(url, bearer, Map.of(), null);
  }

  /** Gets, or with a body posts. */
  public Reply send(String url, String bearer, Map<String, String> headers, @Nullable String posted)
      throws IOException {
    URI uri = URI.create(url);
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
    connection.setConnectTimeout((int) LONGEST.toMillis());
    connection.setReadTimeout((int) LONGEST.toMillis());
    connection.setRequestProperty("User-Agent", AGENT);
    connection.setRequestProperty("Accept", "application/json, */*");
    headers.forEach(connection::setRequestProperty);
    // A redirect would take a token or a posted login elsewhere.
    connection.setInstanceFollowRedirects(bearer.isEmpty() && posted == null);
    if (!bearer.isEmpty()) {
      connection.setRequestProperty("Authorization", "Bearer " + bearer);
    }
    try {
      int status = statusOf(connection, posted);
      if (connection.getDate() > 0) {
        serviceTimes.accept(Instant.ofEpochMilli(connection.getDate()));
      }
      return new Reply(
          uri.getHost(), status, TextFile.decode(body(connection, status)), retryAt(connection));
    } finally {
      connection.disconnect();
    }
  }

  private static int statusOf(HttpURLConnection connection, @Nullable String posted)
      throws IOException {
    // The read timeout alone would let headers trickle in for ever.
    CompletableFuture<Void> deadline =
        CompletableFuture.runAsync(
            connection::disconnect,
            CompletableFuture.delayedExecutor(LONGEST.toSeconds(), TimeUnit.SECONDS));
    try {
      if (posted != null) {
        connection.setDoOutput(true);

        try (OutputStream out = connection.getOutputStream()) {
          out.write(posted.getBytes(StandardCharsets.UTF_8));
        }
      }
      return connection.getResponseCode();
    } catch (IOException e) {
      throw new IOException(
          "cannot reach "
              + connection.getURL().getHost()
              + " ("
              + e.getClass().getSimpleName()
              + ")",
          e);
    } finally {
      deadline.cancel(false);
    }
  }

  private static byte[] body(HttpURLConnection connection, int status) throws IOException {
    long began = System.nanoTime();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    try (InputStream in =
        status < 400
            ? connection.getInputStream()
            : Objects.requireNonNullElseGet(
                connection.getErrorStream(), InputStream::nullInputStream)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        body.write(buffer, 0, count);
        if (body.size() > MAX_BYTES || System.nanoTime() - began > LONGEST.toNanos()) {
          throw new IOException(
              "the reply of "
                  + connection.getURL().getHost()
                  + " is over the limit of 1 MiB or 20 s");
        }
      }
    }
    return body.toByteArray();
  }

  /** Retry-After holds seconds or a date. */
  private @Nullable Instant retryAt(HttpURLConnection connection) {
    long seconds = connection.getHeaderFieldInt("Retry-After", -1);
    if (seconds >= 0) {
      return now.plusSeconds(seconds);
    }
    long date = connection.getHeaderFieldDate("Retry-After", 0);
    return date == 0 ? null : Instant.ofEpochMilli(date);
  }
}
