package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.persistence.Restoration;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Gateway;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Uploaded backups that wait to be restored between one engine's stop and the next one's start. */
final class Restores {
  private static final Logger LOG = LoggerFactory.getLogger("control");

  /**
   * Restores this close together count as one, so the second does not overwrite the copy of the
   * original data.
   */
  private static final Duration SAME_SITTING = Duration.ofMinutes(30);

  private final ConfigFile configFile;
  private final DataFolder folder;
  private final Queue<Restoring> waiting = new ConcurrentLinkedQueue<>();
  private Instant lastAt = Instant.EPOCH;

  private record Restoring(Backup backup, Config config, CompletableFuture<Boolean> done) {}

  Restores(ConfigFile configFile, DataFolder folder) {
    this.configFile = configFile;
    this.folder = folder;
  }

  /** Returns once the loop's thread has put it in place. */
  void await(Backup backup) throws InterruptedException {
    Restoring restoring =
        new Restoring(backup, configFile.check(backup.config()), new CompletableFuture<>());
    waiting.add(restoring);
    try {
      restoring.done().get(Gateway.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      if (waiting.remove(restoring)) {
        throw Gateway.busy();
      }
    } catch (ExecutionException e) {
      LOG.warn("The backup could not be put in place: {}", String.valueOf(e.getCause()));
    }
    if (!restoring.done().exceptionally(failure -> false).join()) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.restore_failed"));
    }
  }

  /** The config in the next waiting backup. */
  Optional<Config> next() {
    return Optional.ofNullable(waiting.peek()).map(Restoring::config);
  }

  /**
   * Call it while no database is open. {@code onReplaced} runs before the waiting request is
   * answered.
   */
  void putInPlace(Instant now, Runnable onReplaced) {
    Restoring restoring = waiting.poll();
    if (restoring == null) {
      return;
    }
    try {
      Config config = restoring.config();
      new Restoration(
              config.home(), config.tariff(), config.identities(), config.priceOrigin(), now)
          .ready(restoring.backup().database(), folder.database());
      boolean first = Duration.between(lastAt, now).abs().compareTo(SAME_SITTING) > 0;
      if (first) {
        folder.keepConfig(configFile.text());
      }
      configFile.edit(null, any -> restoring.backup().config());
      folder.replaceDatabase(restoring.backup().database(), first);
      lastAt = now;
      onReplaced.run();
      restoring.done().complete(true);
    } catch (IOException | SQLException | RuntimeException e) {
      restoring.done().completeExceptionally(e);
    }
  }
}
