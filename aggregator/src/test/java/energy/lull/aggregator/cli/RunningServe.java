package energy.lull.aggregator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.text.Formats;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code serve} on a thread of its own and a clock that the test sets, and the commands beside it.
 */
final class RunningServe implements AutoCloseable {
  private final Path folder;
  private final List<String> arguments = new ArrayList<>();
  private final StringWriter log = new StringWriter();
  private volatile Instant now;
  private Thread thread;

  /** The folder is the broker's, and holds {@code prices.csv}. */
  RunningServe(Path folder, ShippedBroker broker, Instant now, String... more) {
    this.folder = folder;
    this.now = now;
    Stream.of(
            "serve",
            "--broker",
            broker.url(),
            "--ca-file",
            broker.certificate(),
            "--password-file",
            folder.resolve("secret"),
            "--prices",
            folder.resolve("prices.csv"),
            "--local-zone",
            "UTC",
            "--data",
            folder.resolve("books"))
        .forEach(argument -> arguments.add(argument.toString()));
    arguments.addAll(List.of(more));
    start();
  }

  static void writePrices(Path folder, Instant start, Series perKwh) throws IOException {
    Files.write(
        folder.resolve("prices.csv"),
        Stream.concat(
                Stream.of("start,price EUR/kWh"),
                IntStream.range(0, perKwh.size())
                    .mapToObj(
                        slot ->
                            start.plusSeconds(900L * slot)
                                + ","
                                + Formats.decimal(perKwh.get(slot), 6)))
            .toList());
  }

  void start() {
    log.getBuffer().setLength(0);
    PrintWriter out = new PrintWriter(log, true);
    thread =
        new Thread(
            () -> Aggregator.execute(() -> now, out, out, arguments.toArray(String[]::new)),
            "serve");
    thread.start();
    awaitLog("Connected");
  }

  void setClock(Instant time) {
    now = time;
  }

  String log() {
    return log.toString();
  }

  void awaitLog(String text) {
    await().atMost(Duration.ofMinutes(3)).untilAsserted(() -> assertThat(log()).contains(text));
  }

  /** The words of a command line are split at spaces. */
  Invocation run(String line) {
    return Invocation.at(
        now,
        Stream.concat(
                Pattern.compile(" ").splitAsStream(line),
                Stream.of("--data", folder.resolve("books")))
            .toArray());
  }

  /** Returns the id. */
  String place(String line) {
    Invocation result = run(line);
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out().strip();
  }

  JsonNode books() {
    return run("books --json --from 2015-01-01").json();
  }

  /** A column's sum over all homes. */
  double total(String field) {
    return books().get("homes").valueStream().mapToDouble(home -> home.get(field).asDouble()).sum();
  }

  List<List<String>> rows(String query) {
    return Sql.rows(folder.resolve("books/aggregator.db"), query);
  }

  @Override
  public void close() {
    await()
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> {
              thread.interrupt();
              return !thread.isAlive();
            });
  }
}
