package energy.lull.gateway.persistence;

import energy.lull.gateway.input.AtomicFile;
import energy.lull.gateway.input.LockFile;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The folder that holds the database. It is locked, since two gateways would fight over the
 * devices.
 */
public final class DataFolder implements AutoCloseable {
  private static final List<String> LOGS = List.of("-wal", "-shm");
  private static final long SCRATCH_BYTES = 4 << 20;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path folder;
  private final LockFile lock;
  private final Path scratch;

  /** A folder that has been used before is opened even if nothing can be written there now. */
  public DataFolder(Path folder) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
      lock =
          LockFile.attempt(folder.resolve("lock"))
              .orElseThrow(
                  () ->
                      new BadInput(
                          folder
                              + ": another Lull is using this folder; stop it, or give another --data"));
      scratch = makeScratch();
      // SQLite unpacks its native code at each start, and after a kill would leave it for ever.
      System.setProperty("org.sqlite.tmpdir", scratch.toString());
    } catch (IOException e) {
      throw new BadInput(
          folder
              + ": cannot write here ("
              + e.getClass().getSimpleName()
              + "); give another --data");
    }
  }

  public Path database() {
    return folder.resolve("lull.db");
  }

  public Path deviceNotes() {
    return folder.resolve("inverters.properties");
  }

  public Path sentAlerts() {
    return folder.resolve("sent-alerts.txt");
  }

  /** It is emptied at each start. */
  public Path scratch() {
    return scratch;
  }

  /** Keeps the config that a restore is about to replace. */
  public void keepConfig(String text) throws IOException {
    AtomicFile.write(folder.resolve("before-restore.yaml"), text);
  }

  /**
   * Puts another database in place while none is open, and keeps the one that was there. Unless
   * this is the {@code first}, it is kept apart from the one before that.
   */
  public void replaceDatabase(Path other, boolean first) throws IOException {
    replace(
        Files.move(other, draft("restored")), first ? "before-restore.db" : "between-restores.db");
  }

  /** Removes the folder with all that is in it. */
  public void delete() throws IOException {
    deleteTree(folder);
  }

  @Override
  public void close() throws IOException {
    if (!scratch.startsWith(folder)) {
      deleteTree(scratch);
    }
    lock.close();
  }

  /** The automatic ones, newest first. They may not exist. */
  List<Path> backups() {
    return List.of(folder.resolve("backup.db"), folder.resolve("backup-older.db"));
  }

  /** A free name on the database's own disk. */
  Path draft(String purpose) throws IOException {
    Path draft = Files.createDirectories(folder.resolve("scratch")).resolve(purpose + ".db");
    for (String ending : List.of("", "-wal", "-shm")) {
      Files.deleteIfExists(Path.of(draft + ending));
    }
    return draft;
  }

  void addBackup(Path draft) throws IOException {
    force(draft);
    if (Files.exists(backups().get(0))) {
      Files.move(backups().get(0), backups().get(1), StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(draft, backups().get(0), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Returns where the damaged one is kept, which is never the place of an earlier one. */
  Path replaceDamaged(Path draft, Instant now) throws IOException {
    String name =
        Stream.iterate(now, time -> time.plusSeconds(1))
            .map(time -> "damaged-" + STAMP.format(time) + ".db")
            .filter(each -> !Files.exists(folder.resolve(each)))
            .findFirst()
            .orElseThrow();
    replace(draft, name);
    return folder.resolve(name);
  }

  /** There is a database at every moment, so that a power cut never looks like a first start. */
  private void replace(Path draft, String keptAs) throws IOException {
    force(draft);
    Path kept = folder.resolve(keptAs);
    Files.deleteIfExists(kept);
    if (Files.exists(database())) {
      try {
        Files.createLink(kept, database());
      } catch (IOException | UnsupportedOperationException noHardLinks) {
        Files.copy(database(), kept);
      }
    }
    for (String ending : LOGS) {
      Files.deleteIfExists(folder.resolve(keptAs + ending));
      if (Files.exists(folder.resolve("lull.db" + ending))) {
        Files.move(folder.resolve("lull.db" + ending), folder.resolve(keptAs + ending));
      }
    }
    Files.move(draft, database(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** When the disk is full or read-only, memory may be the only place left. */
  private Path makeScratch() throws IOException {
    Path own = folder.resolve("scratch");
    try {
      deleteTree(own);
      if (Files.getFileStore(folder).getUsableSpace() < SCRATCH_BYTES) {
        throw new IOException("the disk is full");
      }
      return Files.createDirectories(own);
    } catch (IOException e) {
      Path memory = Path.of("/dev/shm");
      return Files.isWritable(memory)
          ? Files.createTempDirectory(memory, "lull")
          : Files.createTempDirectory("lull");
    }
  }

  private static void force(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  private static void deleteTree(Path root) throws IOException {
    if (Files.exists(root)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
