package energy.lull.gateway.app;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.device.Threads;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.testing.Java;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;

/** A real gateway in a process of its own, whose clock is set from outside. */
public final class SteppedGateway implements AutoCloseable {
  private final Process process;
  private final Writer times;

  /** Runs the {@code lull.yaml} in a folder, with its data beside it. */
  public SteppedGateway(Path folder, Instant start) throws IOException {
    process =
        new ProcessBuilder(Java.command(SteppedGateway.class, start.toString()))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
            .start();
    times = process.outputWriter(StandardCharsets.UTF_8);
  }

  /** Returns once the gateway has planned and switched for that time. */
  public void stepTo(Instant time) throws IOException {
    times.write(time + "\n");
    times.flush();
    assertThat(process.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo(time.toString());
  }

  /** Kills it, as a power cut would. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] args) throws Exception {
    AtomicReference<Instant> now = new AtomicReference<>(Instant.parse(args[0]));
    Machine machine = new Machine(now::get, Path.of("."));
    Supervisor supervisor =
        new Supervisor(
            new ConfigFile(Path.of("lull.yaml")),
            new DataFolder(Path.of("data")),
            (config, journal, archive) -> new Daemon(config, journal, archive, machine),
            false);
    CountDownLatch ready = new CountDownLatch(1);
    var unused =
        Threads.single("loop")
            .submit(
                () -> {
                  supervisor.run(() -> false, ready::countDown, () -> {});
                  return null;
                });
    ready.await();
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      now.set(Instant.parse(line));
      int calm = 0;
      while (calm < 2) {
        // A command that changes nothing, whose reply waits for the plan.
        supervisor.follow(new Command.Resume(""));
        calm = hasSwitched(supervisor.snapshot(), now.get()) ? calm + 1 : 0;
      }
      System.out.println(line);
    }
    Runtime.getRuntime().halt(0);
  }

  private static boolean hasSwitched(Snapshot snapshot, Instant now) {
    return !snapshot.timetable().madeAt().isBefore(now.minus(Duration.ofHours(1)))
        && snapshot.jobs().stream()
            .map(JobReport::job)
            .allMatch(
                job ->
                    (job.state() == JobState.RUNNING) == job.progress().power().isOn()
                        || snapshot.devices().stream()
                            .anyMatch(
                                device ->
                                    device.appliance().equals(job.appliance())
                                        && device.heldAt() != null));
  }
}
