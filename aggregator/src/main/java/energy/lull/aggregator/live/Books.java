package energy.lull.aggregator.live;

import energy.lull.gateway.persistence.Database;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.OptionalDouble;

/** The aggregator's database. {@code serve} and the other commands may have it open at once. */
public final class Books implements AutoCloseable {
  private static final Database.Schema SCHEMA =
      new Database.Schema(Books.class, 1, Duration.ofSeconds(30));

  private final Path file;
  private final Database database;

  /** A read or a write has failed. Nothing of that write is stored. */
  public static final class Failure extends RuntimeException {
    private Failure(Path file, SQLException cause) {
      super(file + ": " + cause.getMessage(), cause);
    }
  }

  private Books(Path folder) {
    file = fileIn(folder);
    try {
      database = new Database(file.toUri().toString(), SCHEMA);
    } catch (SQLException e) {
      throw new BadInput(file + ": cannot open it (" + e.getMessage() + "); give another --data");
    }
  }

  /** Opens the database, or creates it. Its currency never changes. */
  public static Books keep(Path folder, ZoneId zone, Currency currency) {
    Books books = new Books(folder);
    books.write(
        List.of(
            Write.of(
                "INSERT INTO market VALUES (1, ?, ?) ON CONFLICT DO UPDATE SET zone = excluded.zone",
                zone.getId(),
                currency.getCurrencyCode())));
    Currency kept = books.formats().currency();
    if (!kept.equals(currency)) {
      books.close();
      throw new BadInput(
          books.file
              + ": these books are in "
              + kept
              + ", and the prices in "
              + currency
              + "; give another --data");
    }
    return books;
  }

  public static Books existing(Path folder) {
    if (!Files.exists(fileIn(folder))) {
      throw new BadInput(
          folder
              + ": there are no books here; start 'lull aggregator serve' first, or give its --data");
    }
    return new Books(folder);
  }

  public Formats formats() {
    return read(
            "SELECT * FROM market",
            row ->
                new Formats(
                    ZoneId.of(row.getString("zone")),
                    Currency.getInstance(row.getString("currency"))))
        .get(0);
  }

  <T> List<T> read(String sql, Database.Reader<T> reader, Object... values) {
    try {
      return database.query(sql, reader, values);
    } catch (SQLException e) {
      throw new Failure(file, e);
    }
  }

  /** Makes all the writes or none. */
  void write(List<Write> writes) {
    try {
      if (!writes.isEmpty()) {
        database.transact(writes);
      }
    } catch (SQLException e) {
      throw new Failure(file, e);
    }
  }

  static OptionalDouble number(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public void close() {
    try {
      database.close();
    } catch (SQLException e) {
      throw new Failure(file, e);
    }
  }

  private static Path fileIn(Path folder) {
    return folder.resolve("aggregator.db");
  }
}
