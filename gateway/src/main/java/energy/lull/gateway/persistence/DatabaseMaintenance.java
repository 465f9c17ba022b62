package energy.lull.gateway.persistence;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the database usable: it is checked and backed up each day, and a damaged one is set aside
 * and rebuilt.
 */
public final class DatabaseMaintenance {
  private static final Logger LOG = LoggerFactory.getLogger("store");
  private static final Duration FIRST_LOOK = Duration.ofMinutes(1);
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration RETRY = Duration.ofHours(1);
  private static final Duration NOTICE_LASTS = Duration.ofDays(7);

  /** A larger database is copied less often, since SD cards wear out. */
  private static final long BACKUP_BYTES_PER_DAY = 2_000_000;

  /** Each keeps a damaged file, so a failing disk must not cause them without end. */
  private static final int MAX_REBUILDS_A_DAY = 3;

  private final DataFolder folder;
  private int rebuildsToday;
  private @Nullable Instant lastLook;
  private @Nullable SqliteJournal latest;
  private volatile boolean damaged;
  private volatile @Nullable String backupFault;
  private volatile @Nullable Notice notice;

  private record Notice(Message text, Instant until) {}

  public DatabaseMaintenance(DataFolder folder) {
    this.folder = folder;
  }

  /**
   * Opens the journal, and reads what the loop starts from. A database that is damaged is rebuilt
   * first, and gets what the loop that ran on it knew {@code last}.
   */
  public SqliteJournal open(boolean watchOnly, @Nullable Snapshot last, Instant now) {
    SqliteJournal wrecked = damaged ? latest : null;
    SqliteJournal journal = openOrRebuild(watchOnly, now);
    journal.onDamage(() -> damaged = true);
    if (wrecked != null && last != null) {
      journal.carryOn(wrecked, last, now);
    }
    latest = journal;
    return journal;
  }

  /** Whether the journal has to be opened anew. */
  public boolean isDamaged() {
    return damaged;
  }

  /** Another database has been put in its place. */
  public void forgetDamage() {
    damaged = false;
  }

  /** Call it often, and not on the loop's thread. It works a minute after the start, then daily. */
  public synchronized void lookAfter(Instant now) {
    if (lastLook == null) {
      lastLook = now.minus(DAY).plus(FIRST_LOOK);
    }
    if (damaged
        || Duration.between(lastLook, now).abs().compareTo(backupFault == null ? DAY : RETRY) < 0) {
      return;
    }
    lastLook = now;
    rebuildsToday = 0;
    try (Database database = Database.forReading(folder.database())) {
      database.check("main", "");
      if (isBackupDue(now)) {
        backUp(database, now);
      }
      backupFault = null;
    } catch (SQLException e) {
      if (Database.isDamage(e) && Files.isWritable(folder.database())) {
        damaged = true;
      }
      backupFault = damaged ? null : e.getMessage();
    } catch (IOException e) {
      backupFault = e.getMessage();
    }
  }

  public List<Message> warnings(Instant now) {
    return Stream.of(
            Optional.ofNullable(notice)
                .filter(each -> now.isBefore(each.until()))
                .map(Notice::text),
            Optional.ofNullable(backupFault)
                .map(cause -> Message.of("warning.backup_failed", cause)))
        .flatMap(Optional::stream)
        .toList();
  }

  private SqliteJournal openOrRebuild(boolean watchOnly, Instant now) {
    if (!damaged && !hasBeenEmptied()) {
      try {
        return SqliteJournal.open(folder.database(), watchOnly).readAhead();
      } catch (DamagedDatabase e) {
        LOG.warn(e.getMessage());
      }
    }
    damaged = false;
    try {
      rebuild(now);
      return SqliteJournal.open(folder.database(), watchOnly).readAhead();
    } catch (IOException | SQLException | DamagedDatabase e) {
      LOG.warn("The database is damaged and cannot be rebuilt: {}", e.getMessage());
      return SqliteJournal.standIn(folder.backups(), watchOnly);
    }
  }

  /** SQLite would take a file of no length for a new one. */
  private boolean hasBeenEmptied() {
    return Files.exists(folder.database())
        && folder.database().toFile().length() == 0
        && Files.exists(folder.backups().get(0));
  }

  private boolean isBackupDue(Instant now) throws IOException {
    Path newest = folder.backups().get(0);
    if (!Files.exists(newest)) {
      return true;
    }
    Duration age = Duration.between(Files.getLastModifiedTime(newest).toInstant(), now).abs();
    return age.plusHours(1).toDays() > Files.size(newest) / BACKUP_BYTES_PER_DAY;
  }

  private void backUp(Database database, Instant now) throws IOException, SQLException {
    // A backup must not take the room that the database itself needs.
    if (Files.getFileStore(folder.database()).getUsableSpace()
        < 2 * Files.size(folder.database())) {
      throw new IOException("too little room is left");
    }
    Path draft = folder.draft("copy");
    try {
      database.copyTo(draft);
      Files.setLastModifiedTime(draft, FileTime.from(now));
      folder.addBackup(draft);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private synchronized void rebuild(Instant now) throws IOException, SQLException {
    if (++rebuildsToday > MAX_REBUILDS_A_DAY) {
      throw new IOException("it is damaged again and again");
    }
    Path draft = folder.draft("rebuilt");
    Message source;
    Path aside;
    try {
      source = Salvage.rebuild(folder.database(), folder.backups(), draft);
      aside = folder.replaceDamaged(draft, now);
    } finally {
      Files.deleteIfExists(draft);
    }
    Message text = Message.of("salvage.done", Arg.text(aside.toString()), source);
    LOG.warn("{}", text);
    notice = new Notice(text, now.plus(NOTICE_LASTS));
  }
}
