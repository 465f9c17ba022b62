package energy.lull.gateway.cli;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.control.Inbox;
import energy.lull.gateway.control.Refusal;
import energy.lull.gateway.control.Snapshot;
import energy.lull.gateway.home.Cycle;
import energy.lull.gateway.home.Job;
import energy.lull.gateway.schedule.JobReport;
import energy.lull.gateway.store.Archive;
import energy.lull.gateway.store.Backup;
import energy.lull.gateway.store.DataFolder;
import energy.lull.gateway.store.Safekeeping;
import energy.lull.gateway.store.SqliteJournal;
import energy.lull.gateway.web.Gateway;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one engine after another, as the config file changes or a backup is restored. The caller's
 * thread is the loop's.
 */
final class Supervisor implements Gateway {
  private static final Logger LOG = LoggerFactory.getLogger("control");
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final ConfigFile configFile;
  private final DataFolder folder;
  private final Safekeeping safekeeping;
  private final Engine.Maker maker;
  private final boolean demo;
  private final BlockingQueue<Restoring> restores = new LinkedBlockingQueue<>();
  private final CountDownLatch begun = new CountDownLatch(1);
  private volatile @Nullable Engine engine;
  private volatile @Nullable Inbox inbox;
  private volatile @Nullable Config applied;

  private record Restoring(Backup backup, Config config, CompletableFuture<Boolean> done) {}

  Supervisor(ConfigFile configFile, DataFolder folder, Engine.Maker maker, boolean demo) {
    this.configFile = configFile;
    this.folder = folder;
    safekeeping = new Safekeeping(folder);
    this.maker = maker;
    this.demo = demo;
  }

  /**
   * Runs until told to stop, or a fault ends it. Either way, devices are left safe. {@code onReady}
   * hears each time that the page has something to show.
   */
  void run(BooleanSupplier stop, Runnable onReady, Runnable whileWaiting)
      throws InterruptedException {
    while (!stop.getAsBoolean()) {
      Optional.ofNullable(restores.poll()).ifPresent(this::putInPlace);
      Optional<Config> config = configFile.config();
      if (config.isPresent()) {
        run(config.get(), stop, onReady);
      } else {
        begun.countDown();
        onReady.run();
        whileWaiting.run();
        Thread.sleep(200);
      }
    }
  }

  @Override
  public Optional<Running> running() {
    // Until a new engine has a plan, the last one's is shown, but requests go to the new one.
    return Optional.ofNullable(engine)
        .map(Engine::running)
        .map(
            shown ->
                new Running(
                    shown.config(),
                    shown.snapshots(),
                    Objects.requireNonNullElse(inbox, shown.inbox()),
                    shown.clock(),
                    shown.archive()));
  }

  @Override
  public ConfigFile configFile() {
    return configFile;
  }

  @Override
  public boolean isDemo() {
    return demo;
  }

  @Override
  public Path scratch() {
    return folder.scratch();
  }

  @Override
  public List<String> faults() {
    return Stream.of(
            configFile
                .fault()
                .map(
                    any ->
                        "The config file has been edited and has a mistake, so Lull goes on with the last good one. See Preferences, or run 'lull check'.")
                .stream(),
            renamedMidCycle()
                .map(
                    name ->
                        "The edited config takes effect once "
                            + name
                            + " has finished, since a new name would cut its run.")
                .stream(),
            Stream.of(
                    "The edited config takes effect once the disk takes writes again, or at a restart.")
                .filter(any -> isEdited() && !isStored()),
            safekeeping.warnings(time()).stream(),
            Stream.ofNullable(engine).flatMap(running -> running.faults().stream()))
        .flatMap(faults -> faults)
        .toList();
  }

  @Override
  public void catchUp() throws InterruptedException {
    running().ifPresent(loop -> loop.inbox().wake());
    for (long began = System.nanoTime();
        !configFile.config().equals(Optional.ofNullable(applied))
            && mayChange()
            && System.nanoTime() - began < PATIENCE.toNanos(); ) {
      Thread.sleep(20);
    }
  }

  @Override
  public void restore(Backup backup) throws InterruptedException {
    midCycle()
        .findFirst()
        .ifPresent(
            name -> {
              throw new Refusal(
                  Refusal.Kind.CONFLICT,
                  name
                      + " is in the middle of a run, which this would cut; restore when it is done");
            });
    Restoring restoring =
        new Restoring(backup, configFile.check(backup.config()), new CompletableFuture<>());
    restores.add(restoring);
    try {
      Gateway.await(restoring.done());
    } finally {
      restores.remove(restoring);
    }
    catchUp();
  }

  /** Until its first engine is there, a home would look like one that has not been set up. */
  void awaitBeginning() throws InterruptedException {
    if (!begun.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "Lull is starting; ask again");
    }
  }

  /** Checks and backs up the database when that is due, on the caller's thread. */
  void lookAfterData() {
    if (!demo && running().isPresent() && isStored()) {
      safekeeping.lookAfter(time());
    }
  }

  private void run(Config config, BooleanSupplier stop, Runnable onReady)
      throws InterruptedException {
    boolean watchOnly = config.home().watchOnly();
    try (SqliteJournal journal = open(watchOnly);
        Engine started = maker.make(config, journal, new Archive(folder.database(), watchOnly))) {
      Config next = null;
      try {
        inbox = started.running().inbox();
        engine = engine == null ? started : engine;
        begun.countDown();
        started.run(
            () ->
                stop.getAsBoolean()
                    || !restores.isEmpty()
                    || safekeeping.isDamaged()
                    || (!config.equals(configFile.config().orElseThrow()) && mayChange()),
            () -> {
              engine = started;
              applied = config;
              onReady.run();
            });
        next =
            stop.getAsBoolean()
                ? null
                : Optional.ofNullable(restores.peek())
                    .map(Restoring::config)
                    .or(configFile::config)
                    .orElseThrow();
      } finally {
        started.handOver(next);
      }
    }
  }

  private SqliteJournal open(boolean watchOnly) {
    Snapshot last = running().map(loop -> loop.snapshots().get()).orElse(null);
    SqliteJournal journal = safekeeping.open(watchOnly, last, time());
    if (demo) {
      journal.skipSyncs();
    }
    return journal;
  }

  /** Before there is a loop, it is the machine's. */
  private Instant time() {
    return running().map(Running::clock).orElse(InstantSource.system()).instant();
  }

  private boolean isEdited() {
    return applied != null && !configFile.config().equals(Optional.of(applied));
  }

  private boolean isStored() {
    return running().map(loop -> loop.snapshots().get().stored()).orElse(true);
  }

  /** A new engine starts from the database, so it would forget what could not be stored. */
  private boolean mayChange() {
    return renamedMidCycle().isEmpty() && isStored();
  }

  private void putInPlace(Restoring restoring) {
    applied = null;
    try {
      folder.keepConfig(configFile.text());
      configFile.edit(null, any -> restoring.backup().config());
      folder.replaceDatabase(restoring.backup().database());
      safekeeping.forgetDamage();
      restoring.done().complete(true);
    } catch (IOException | RuntimeException e) {
      LOG.warn("The backup could not be put in place: {}", e.getMessage());
      restoring
          .done()
          .completeExceptionally(
              new Refusal(
                  Refusal.Kind.UNAVAILABLE,
                  "the backup could not be put in place; check the disk"));
    }
  }

  private Stream<String> midCycle() {
    return running().stream()
        .flatMap(loop -> loop.snapshots().get().jobs().stream())
        .map(JobReport::job)
        .filter(job -> job.demand() instanceof Cycle && job.state().isUnderWay())
        .map(Job::appliance);
  }

  /** A running cycle whose real device the file now gives to another name. */
  private Optional<String> renamedMidCycle() {
    return running()
        .map(Running::config)
        .filter(now -> !now.home().watchOnly())
        .flatMap(
            now ->
                configFile
                    .config()
                    .flatMap(
                        next ->
                            midCycle()
                                .filter(
                                    name ->
                                        next.home().appliance(name).isEmpty()
                                            && !now.isVirtual(name)
                                            && !now.steeredHereButNotIn(next).contains(name))
                                .findFirst()));
  }
}
