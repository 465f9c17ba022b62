package energy.lull.gateway.persistence;

import energy.lull.gateway.persistence.Database.Write;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The writes that wait for the next commit. A later write to a row takes the place of an earlier
 * one.
 */
final class Backlog {
  /**
   * While the disk fails, this many writes are kept. Beyond that, the oldest dispensable ones are
   * dropped.
   */
  private static final int MOST = 20_000;

  private static final Set<String> SPARE =
      Set.of("market_prices", "terms", "weather", "switchings");

  /**
   * After a failure, a backlog of this size is retried only once a minute, since it holds up the
   * loop.
   */
  private static final int MANY = 1000;

  private final Map<Key, Write> writes = new LinkedHashMap<>();
  private long appended;
  private @Nullable IOException failure;
  private Instant failedAt = Instant.EPOCH;

  private record Key(String table, String row) {}

  void put(String table, String row, Write write) {
    writes.put(new Key(table, row), write);
  }

  void append(String table, Write write) {
    put(table, Long.toString(appended++), write);
  }

  Optional<Write> find(String table, String row) {
    return Optional.ofNullable(writes.get(new Key(table, row)));
  }

  boolean isEmpty() {
    return writes.isEmpty();
  }

  void takeOver(Backlog other) {
    writes.putAll(other.writes);
    appended = other.appended;
  }

  /** Makes all the writes, or keeps them. */
  void writeTo(DatabaseFile file, Instant now) throws IOException {
    if (failure != null
        && writes.size() > MANY
        && Duration.between(failedAt, now).abs().toMinutes() < 1) {
      throw failure;
    }
    try {
      file.transact(writes.values());
      writes.clear();
      failure = null;
    } catch (SQLException e) {
      writes.keySet().stream()
          .filter(key -> SPARE.contains(key.table()))
          .limit(Math.max(0, writes.size() - MOST))
          .toList()
          .forEach(writes::remove);
      failedAt = now;
      failure = new IOException(causeOf(e), e);
      throw failure;
    }
  }

  private static String causeOf(SQLException e) {
    if (Database.isFull(e)) {
      return "the disk is full";
    }
    return Database.isRefusalToWrite(e) ? "the disk is read-only" : String.valueOf(e.getMessage());
  }
}
