package energy.lull.gateway.persistence;

import energy.lull.gateway.text.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The loop's connection to its database. While the disk takes no writes it reads what it can, and
 * reopens the file for each write.
 */
final class DatabaseFile implements AutoCloseable {
  /** Null if the open database is a permanent stand-in for the file. */
  private final @Nullable Path file;

  private final boolean lasting;
  private Database database;
  private boolean stuck;
  private Runnable onDamage = () -> {};

  private DatabaseFile(@Nullable Path file, Database database, boolean lasting) {
    this.file = file;
    this.database = database;
    this.lasting = lasting;
    stuck = database.isReadOnly();
  }

  static DatabaseFile open(Path file) {
    try {
      return new DatabaseFile(file, Database.forReading(file), true);
    } catch (SQLException e) {
      throw failure(file, e);
    }
  }

  /**
   * An empty database that no disk holds. Unless it is to pass for {@code lasting}, writes fail.
   */
  static DatabaseFile inMemory(boolean lasting) {
    try {
      return new DatabaseFile(null, new Database(":memory:", Database.Schema.GATEWAY), lasting);
    } catch (SQLException e) {
      throw new BadInput("SQLite cannot be started (" + e.getMessage() + "); check the disk");
    }
  }

  /** Something to read in place of a file that cannot be used. */
  static DatabaseFile standIn(List<Path> backups) {
    for (Path backup : backups) {
      try {
        Database database = Database.frozen(backup);
        try {
          database.check("main", "");
          return new DatabaseFile(null, database, false);
        } catch (SQLException e) {
          database.close();
        }
      } catch (SQLException missingOrDamaged) {
        // The next one may do.
      }
    }
    return inMemory(false);
  }

  Database database() {
    return database;
  }

  void onDamage(Runnable listener) {
    onDamage = listener;
  }

  void transact(Collection<Database.Write> writes) throws SQLException {
    if (!lasting) {
      throw new SQLException(
          "the database is damaged, and could not be replaced; make room and restart Lull");
    }
    try {
      if (stuck && file != null && Files.isWritable(file)) {
        reopen(file);
      }
      database.transact(writes);
    } catch (SQLException e) {
      // A connection that began on a read-only disk stays read-only.
      stuck |= Database.isRefusalToWrite(e);
      note(e);
      throw e;
    }
  }

  void note(SQLException e) {
    if (file != null && Database.isDamage(e)) {
      onDamage.run();
    }
  }

  RuntimeException failure(Exception e) {
    return failure(Objects.requireNonNullElse(file, Path.of("the backup")), e);
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }

  /**
   * Close the old connection first: those of one process share the log's index, which would stay
   * read-only.
   */
  private void reopen(Path file) throws SQLException {
    database.close();
    database = Database.forReading(file);
    stuck = database.isReadOnly();
  }

  /** A row that cannot be understood is as damaged as a page that cannot be read. */
  private static RuntimeException failure(Path file, Exception e) {
    return e instanceof SQLException refusal && !Database.isDamage(refusal)
        ? new BadInput(
            file
                + ": cannot use this database: "
                + e.getMessage()
                + ". Move it aside to start afresh.")
        : new DamagedDatabase(file.toString(), e);
  }
}
