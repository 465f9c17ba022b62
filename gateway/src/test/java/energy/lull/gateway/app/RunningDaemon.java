package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.device.Threads;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.persistence.SqliteJournal;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** A daemon with its loop on a thread of its own, on a machine whose files are under a folder. */
public final class RunningDaemon implements AutoCloseable {
  private final AtomicBoolean stop = new AtomicBoolean();
  private final Daemon daemon;
  private final CompletableFuture<?> running;

  public RunningDaemon(String yaml, InstantSource clock, Path root) {
    SqliteJournal journal = SqliteJournal.inMemory();
    daemon =
        new Daemon(
            Config.parse(yaml, Path.of("home.yaml")),
            journal,
            new Archive(root.resolve("unused"), false),
            new Machine(clock, root));
    running =
        CompletableFuture.runAsync(
            () -> {
              try (journal;
                  daemon) {
                daemon.run(stop::get, () -> {});
                daemon.handOver(null);
              } catch (InterruptedException e) {
                throw new IllegalStateException(e);
              }
            },
            Threads.single("loop"));
  }

  public Snapshot snapshot() {
    return daemon.snapshot();
  }

  @Override
  public void close() {
    stop.set(true);
    running.join();
  }
}
