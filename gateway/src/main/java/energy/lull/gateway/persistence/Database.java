package energy.lull.gateway.persistence;

import energy.lull.gateway.input.TextFile;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/** A connection, its schema, and the few ways in which it is used. One thread at a time. */
public final class Database implements AutoCloseable {
  private final Connection connection;
  private final boolean readOnly;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  /**
   * The migrations {@code 001.sql} to {@code version}, which lie beside a class.
   *
   * @param patience how long a write waits for another process's
   */
  public record Schema(Class<?> owner, int version, Duration patience) {
    static final Schema GATEWAY = new Schema(Database.class, 4, Duration.ofMillis(200));
  }

  /** Reads one row. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** A statement and its values. Instants, enums and flags are written as the schema has them. */
  public record Write(String sql, List<@Nullable Object> values) {
    public static Write of(String sql, @Nullable Object... values) {
      return new Write(sql, Arrays.asList(values));
    }
  }

  public Database(String location, Schema schema) throws SQLException {
    this(location, schema, false);
  }

  private Database(String location, Schema schema, boolean readOnly) throws SQLException {
    this.readOnly = readOnly;
    connection = DriverManager.getConnection("jdbc:sqlite:" + location);
    try {
      migrate(schema);
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  /** The gateway's database, made if it is missing. */
  static Database forWriting(Path file) throws SQLException {
    return new Database(file.toUri().toString(), Schema.GATEWAY);
  }

  /** The same, but if the disk is full or read-only, then for reading only. */
  static Database forReading(Path file) throws SQLException {
    try {
      return forWriting(file);
    } catch (SQLException e) {
      if (isDamage(e)) {
        throw e;
      }
      // SQLite needs an index file to read a write-ahead log. A leftover log has one; without a
      // log, none is needed.
      return Path.of(file + "-wal").toFile().length() > 0
          ? new Database(file.toUri() + "?mode=ro&readonly_shm=1", Schema.GATEWAY, true)
          : frozen(file);
    }
  }

  /** A file that nothing writes to. */
  static Database frozen(Path file) throws SQLException {
    return new Database(file.toUri() + "?mode=ro&immutable=1", Schema.GATEWAY, true);
  }

  static boolean isDamage(SQLException e) {
    return is(e, SQLiteErrorCode.SQLITE_CORRUPT) || is(e, SQLiteErrorCode.SQLITE_NOTADB);
  }

  static boolean isFull(SQLException e) {
    return is(e, SQLiteErrorCode.SQLITE_FULL);
  }

  static boolean isRefusalToWrite(SQLException e) {
    return is(e, SQLiteErrorCode.SQLITE_READONLY);
  }

  boolean hasTable(String name) throws SQLException {
    return !query("SELECT 1 FROM sqlite_schema WHERE name = ?", row -> true, name).isEmpty();
  }

  boolean isReadOnly() {
    return readOnly;
  }

  /** Reads all of a table, or with no name all of them, and fails on damage. */
  void check(String schema, String table) throws SQLException {
    List<String> found =
        query(
            "PRAGMA " + schema + ".quick_check" + (table.isEmpty() ? "" : "(" + table + ")"),
            row -> row.getString(1));
    if (!found.equals(List.of("ok"))) {
      throw new SQLException(found.get(0), null, SQLiteErrorCode.SQLITE_CORRUPT.code);
    }
  }

  /** A power cut may then lose the last commits, or damage the file. */
  void skipSyncs() throws SQLException {
    execute("PRAGMA synchronous = OFF");
  }

  void attach(String location, String schema) throws SQLException {
    bound(Write.of("ATTACH ? AS " + schema, location)).execute();
  }

  public <T> List<T> query(String sql, Reader<T> reader, Object... values) throws SQLException {
    try (ResultSet rows = bound(Write.of(sql, values)).executeQuery()) {
      List<T> found = new ArrayList<>();
      while (rows.next()) {
        found.add(reader.read(rows));
      }
      return found;
    } catch (SQLException e) {
      // The driver closes a statement that failed.
      forgetStatements();
      throw e;
    }
  }

  void copyTo(Path copy) throws SQLException {
    bound(Write.of("VACUUM INTO ?", copy.toString())).execute();
  }

  /** Makes all the writes or none. */
  public void transact(Collection<Write> writes) throws SQLException {
    execute("BEGIN IMMEDIATE");
    try {
      for (Write write : writes) {
        bound(write).executeUpdate();
      }
      execute("COMMIT");
    } catch (SQLException e) {
      // The driver closes a statement that failed, and SQLite may have rolled back by itself.
      forgetStatements();
      try {
        execute("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  public static Instant instant(ResultSet row, String column) throws SQLException {
    return Instant.parse(row.getString(column));
  }

  /** A column that a later migration added. An older file on a read-only disk does not have it. */
  static Optional<String> added(ResultSet row, String column) throws SQLException {
    for (int index = 1; index <= row.getMetaData().getColumnCount(); index++) {
      if (row.getMetaData().getColumnName(index).equals(column)) {
        return Optional.ofNullable(row.getString(index));
      }
    }
    return Optional.empty();
  }

  static <E extends Enum<E>> E constant(ResultSet row, String column, Class<E> type)
      throws SQLException {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }

  private static boolean is(SQLException e, SQLiteErrorCode kind) {
    return (e.getErrorCode() & 0xff) == kind.code;
  }

  private void migrate(Schema schema) throws SQLException {
    int version = query("PRAGMA user_version", row -> row.getInt(1)).get(0);
    if (version > schema.version()) {
      throw new SQLException("it was written by a newer Lull, and is left untouched");
    }
    // An older file that cannot be migrated just now is read as it is.
    if (readOnly && version > 0) {
      return;
    }
    execute("PRAGMA journal_mode = WAL");
    // An accepted offer must outlive a power cut. Commits are few, so each can be synced.
    execute("PRAGMA synchronous = FULL");
    execute("PRAGMA busy_timeout = " + schema.patience().toMillis());
    for (int next = version + 1; next <= schema.version(); next++) {
      String script =
          TextFile.resource(schema.owner(), String.format(Locale.ROOT, "%03d.sql", next));
      execute("BEGIN; " + script + " PRAGMA user_version = " + next + "; COMMIT;");
    }
  }

  private void execute(String script) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  private void forgetStatements() throws SQLException {
    List<PreparedStatement> old = List.copyOf(statements.values());
    statements.clear();
    for (PreparedStatement statement : old) {
      statement.close();
    }
  }

  private PreparedStatement bound(Write write) throws SQLException {
    PreparedStatement statement = statements.get(write.sql());
    if (statement == null) {
      statement = connection.prepareStatement(write.sql());
      statements.put(write.sql(), statement);
    }
    int index = 1;
    for (Object value : write.values()) {
      if (value instanceof Enum<?> constant) {
        statement.setString(index++, constant.name().toLowerCase(Locale.ROOT));
      } else {
        statement.setObject(index++, value instanceof Instant ? value.toString() : value);
      }
    }
    return statement;
  }
}
