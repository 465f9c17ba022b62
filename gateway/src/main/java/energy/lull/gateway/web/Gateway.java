package energy.lull.gateway.web;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.control.Command;
import energy.lull.gateway.control.Inbox;
import energy.lull.gateway.control.Refusal;
import energy.lull.gateway.control.Snapshot;
import energy.lull.gateway.schedule.Timetable;
import energy.lull.gateway.store.Archive;
import energy.lull.gateway.store.Backup;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The gateway as a route sees it. Its loop is made anew whenever the config changes. */
public interface Gateway {
  /** The loop that runs one config. */
  record Running(
      Config config,
      Supplier<Snapshot> snapshots,
      Inbox inbox,
      InstantSource clock,
      Archive archive) {}

  /** Nothing before set-up. */
  Optional<Running> running();

  ConfigFile configFile();

  /** Whether its time and its devices are not real. It then talks to nobody. */
  boolean isDemo();

  /** A folder for files that live as long as a request. */
  Path scratch();

  /** What is wrong outside the loop. */
  List<String> faults();

  /** Waits until the loop runs the config file as it is now. */
  void catchUp() throws InterruptedException;

  /** Puts a backup's config and database in place of the present ones. */
  void restore(Backup backup) throws InterruptedException;

  default Running loop() {
    return running()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Kind.UNAVAILABLE, "Lull has not been set up yet; open its page"));
  }

  default Snapshot snapshot() {
    return loop().snapshots().get();
  }

  /** Refuses until there is a plan. */
  default Timetable timetable() {
    return Optional.ofNullable(snapshot().timetable())
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNAVAILABLE, "there is no plan yet"));
  }

  default Instant now() {
    return loop().clock().instant();
  }

  default List<String> warnings() {
    return Stream.of(faults(), snapshot().warnings(), loop().config().doubts())
        .flatMap(List::stream)
        .toList();
  }

  default String follow(Command command) throws InterruptedException {
    return await(loop().inbox().command(command));
  }

  /** Waits for the loop's reply. */
  static <T> T await(CompletableFuture<T> reply) throws InterruptedException {
    try {
      return reply.get(20, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Refusal refusal ? refusal : new IllegalStateException(e);
    } catch (TimeoutException e) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "the gateway is busy; ask again");
    }
  }
}
