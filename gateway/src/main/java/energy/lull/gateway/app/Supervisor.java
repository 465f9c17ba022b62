package energy.lull.gateway.app;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Roster;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.persistence.DatabaseMaintenance;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Gateway;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one engine after another, as the config file changes or a backup is restored. The caller's
 * thread is the loop's.
 */
public final class Supervisor implements Gateway {

  private final ConfigFile configFile;
  private final DataFolder folder;
  private final DatabaseMaintenance maintenance;
  private final Engine.Maker maker;
  private final boolean demo;
  private final Restores restores;
  private final CountDownLatch begun = new CountDownLatch(1);
  private volatile @Nullable Engine engine;
  private volatile @Nullable Inbox inbox;
  private volatile @Nullable Config applied;

  private volatile @Nullable Edit edit;

  public Supervisor(ConfigFile configFile, DataFolder folder, Engine.Maker maker, boolean demo) {
    this.configFile = configFile;
    this.folder = folder;
    maintenance = new DatabaseMaintenance(folder);
    restores = new Restores(configFile, folder);
    this.maker = maker;
    this.demo = demo;
  }

  /**
   * Runs until told to stop, or a fault ends it. Either way, devices are left safe. {@code onReady}
   * hears each time that the page has something to show.
   */
  public void run(BooleanSupplier stop, Runnable onReady, Runnable whileWaiting)
      throws InterruptedException {
    while (!stop.getAsBoolean()) {
      restores.putInPlace(
          time(),
          () -> {
            applied = null;
            maintenance.forgetDamage();
          });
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
  public List<Message> faults() {
    return Stream.of(
            configFile.fault().map(any -> Message.of("edit.has_mistake")).stream(),
            displacedMidCycle().map(name -> Message.of("edit.waits_for_cycle", name)).stream(),
            Stream.of(Message.of("edit.waits_for_disk")).filter(any -> isEdited() && !isStored()),
            maintenance.warnings(time()).stream(),
            Stream.ofNullable(engine).flatMap(running -> running.faults().stream()))
        .flatMap(faults -> faults)
        .toList();
  }

  @Override
  public List<String> editNotes() {
    return Optional.ofNullable(edit).map(Edit::notes).orElse(List.of());
  }

  @Override
  public boolean isChanging() {
    return Optional.ofNullable(engine)
        .map(Engine::running)
        .filter(shown -> shown.inbox().isClosed() || shown.snapshots().get().timetable() == null)
        .isPresent();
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
                  Refusal.Kind.CONFLICT, Message.of("refusal.restore_would_cut", name));
            });
    restores.await(backup);
    catchUp();
  }

  /** Until its first engine is there, a home would look like one that has not been set up. */
  void awaitBeginning() throws InterruptedException {
    if (!begun.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.starting"));
    }
  }

  /** Checks and backs up the database when that is due, on the caller's thread. */
  void lookAfterData() {
    if (!demo && running().isPresent() && isStored()) {
      maintenance.lookAfter(time());
    }
  }

  private void run(Config config, BooleanSupplier stop, Runnable onReady)
      throws InterruptedException {
    boolean watchOnly = config.home().watchOnly();
    try (SqliteJournal journal = open(watchOnly);
        Engine started =
            maker.make(
                config.with(
                    config
                        .home()
                        .withIds(
                            journal.adopt(config.identities(), maker.priceOrigin(config)).ids())),
                journal,
                new Archive(folder.database(), watchOnly))) {
      Config next = null;
      try {
        inbox = started.running().inbox();
        // Taken after the handover, so that it knows how the devices were left.
        edit =
            applied == null || config.equals(applied)
                ? null
                : new Edit(
                    loop().config(),
                    requireNonNull(engine).running().snapshots().get(),
                    started.running());
        engine = engine == null ? started : engine;
        begun.countDown();
        started.run(
            () -> {
              Optional.ofNullable(edit).ifPresent(Edit::look);
              return stop.getAsBoolean()
                  || restores.next().isPresent()
                  || maintenance.isDamaged()
                  || (!config.equals(configFile.config().orElseThrow()) && mayChange());
            },
            () -> {
              engine = started;
              applied = config;
              onReady.run();
            });
        next = stop.getAsBoolean() ? null : restores.next().or(configFile::config).orElseThrow();
      } finally {
        started.handOver(next);
      }
    }
  }

  private SqliteJournal open(boolean watchOnly) {
    Snapshot last = running().map(loop -> loop.snapshots().get()).orElse(null);
    SqliteJournal journal = maintenance.open(watchOnly, last, time());
    if (demo) {
      journal.skipSyncs();
    }
    return journal;
  }

  /** The loop's time, or the system clock's while there is no loop. */
  private Instant time() {
    return running().map(Running::clock).orElse(InstantSource.system()).instant();
  }

  private boolean isEdited() {
    return applied != null && !configFile.config().equals(Optional.of(applied));
  }

  private boolean isStored() {
    return running().map(loop -> loop.snapshots().get().stored()).orElse(true);
  }

  /** A new engine starts from the database, so it would lose any state that could not be stored. */
  private boolean mayChange() {
    return displacedMidCycle().isEmpty() && isStored();
  }

  private static Map<String, String> renames(Config now, Config next) {
    Roster known = Roster.EMPTY.following(now.identities());
    return known.renamesIn(known.following(next.identities()));
  }

  private Stream<String> midCycle() {
    return running().stream()
        .flatMap(loop -> loop.snapshots().get().jobs().stream())
        .map(JobReport::job)
        .filter(Job::isMidCycle)
        .map(Job::appliance);
  }

  /** A running cycle whose real device the file now gives to another kind of appliance. */
  private Optional<String> displacedMidCycle() {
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
                                            && !renames(now, next).containsKey(name)
                                            && !now.isVirtual(name)
                                            && !now.steeredHereButNotIn(next).contains(name))
                                .findFirst()));
  }
}
