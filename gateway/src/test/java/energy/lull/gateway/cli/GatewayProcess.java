package energy.lull.gateway.cli;

import energy.lull.gateway.app.Machine;
import energy.lull.gateway.device.Threads;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Java;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code lull run} in a process of its own, unchanged but for its clock, which a test sets. */
final class GatewayProcess implements AutoCloseable {
  private final Process process;
  private final Writer times;
  private final Path log;

  /** Runs the {@code lull.yaml} in a folder; {@code wrapper} is a program that starts Java. */
  GatewayProcess(Path folder, Instant start, String... wrapper) throws IOException {
    List<String> command = new ArrayList<>(List.of(wrapper));
    command.addAll(Java.command(GatewayProcess.class, start.toString()));
    log = folder.resolve("log");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();
    times = process.outputWriter(StandardCharsets.UTF_8);
  }

  /** Waits until it serves its page. */
  Http page(String token) throws IOException {
    Matcher url =
        Pattern.compile("http://\\S+")
            .matcher(String.valueOf(process.inputReader(StandardCharsets.UTF_8).readLine()));
    if (!url.find()) {
      throw new IOException("it has ended:\n" + Files.readString(log));
    }
    return new Http(url.group(), token);
  }

  void setClock(Instant time) throws IOException {
    times.write(time + "\n");
    times.flush();
  }

  long pid() {
    return process.pid();
  }

  /** Sends SIGTERM, and returns the exit code. */
  int stop() throws InterruptedException {
    process.toHandle().destroy();
    return process.waitFor();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  public static void main(String[] args) {
    AtomicReference<Instant> now = new AtomicReference<>(Instant.parse(args[0]));
    Threads.single("clock")
        .execute(
            () -> {
              new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                  .lines()
                  .map(Instant::parse)
                  .forEach(now::set);
              Runtime.getRuntime().halt(3);
            });
    System.exit(
        Commands.execute(
            new RunCommand(() -> new Machine(now::get, Path.of("."))),
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            "--port",
            "0",
            "--bind",
            "127.0.0.1"));
  }
}
