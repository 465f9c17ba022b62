package energy.lull.gateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Trace;
import energy.lull.gateway.input.table.Usage;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.text.BadInput;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Reads files in a process that has the daemon's stack and no more than its heap. */
final class SmallHeap implements AutoCloseable {
  static final String READ = "read";
  static final Instant NOW = Instant.parse("2026-01-14T10:00:00Z");
  private static final String HEAP = System.getProperty("lull.heap", "128m");

  private final Process process;

  /** What a file is taken for. A {@code FEED} is a config, whose first feed is fetched. */
  enum Kind {
    CONFIG,
    PRICES,
    USAGE,
    TRACE,
    PROBLEM,
    BACKUP,
    FEED
  }

  SmallHeap() throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAP,
                "-Xss256k",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  /** {@link #READ}, or the refusal. A hang ends with the test's timeout, which interrupts this. */
  String read(Kind kind, Path file) throws Exception {
    process.outputWriter(UTF_8).append(kind + " " + file + "\n").flush();
    FutureTask<String> outcome = new FutureTask<>(process.inputReader(UTF_8)::readLine);
    new Thread(outcome).start();
    return outcome.get();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] args) throws IOException {
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String order = orders.readLine(); order != null; order = orders.readLine()) {
      String[] parts = order.split(" ", 2);

      try {
        parse(Kind.valueOf(parts[0]), Path.of(parts[1]));
        System.out.println(READ);
      } catch (BadInput e) {
        System.out.println("refused: " + e.getMessage().replace('\n', ' '));
      } catch (IOException | RuntimeException | VirtualMachineError e) {
        System.out.println(
            e
                + " at "
                + Stream.of(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("energy."))
                    .limit(3)
                    .toList());
      }
    }
  }

  private static void parse(Kind kind, Path file) throws IOException {
    Hints hints = Hints.NONE.atHome(ZoneOffset.UTC);
    switch (kind) {
      case CONFIG -> {
        Config.read(file);
        new ConfigText(Files.readString(file)).patched(Json.object().put("min_saving", "1 ct"));
      }
      case PRICES -> PriceFile.read(file, hints);
      case USAGE -> Usage.read(file, hints, null);
      case TRACE -> Trace.read(file, null, null);
      case PROBLEM -> ProblemReader.read(file);
      case BACKUP ->
          Backup.unpack(new ByteArrayInputStream(Files.readAllBytes(file)), file.getParent());
      case FEED -> {
        if (Config.read(file).feeds().get(0).fetch().at(NOW, Downloader.at(NOW))
                instanceof News.OfSignals news
            && !news.signals().notices().isEmpty()) {
          throw new BadInput(news.signals().notices().get(0));
        }
      }
    }
  }
}
