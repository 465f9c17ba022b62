package energy.lull.benchmarks.footprint;

import energy.lull.gateway.persistence.SqliteJournal;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Four simulated weeks of rows, written again and again under later dates, with Lull's own thinning
 * after each round. It takes a minute where simulating ten years takes hours.
 */
final class Replay {
  private static final int DAYS = 28;

  /** The tables that grow, and what dates each one's rows. */
  private static final Map<String, String> DATED_BY =
      Map.of(
          "market_prices", "quarter",
          "terms", "quarter",
          "metered", "quarter",
          "jobs", "not_before",
          "ledger", "(SELECT not_before FROM jobs WHERE id = job)",
          "offers", "received_at",
          "switchings", "at",
          "limits", "starts",
          "contracts", "date(starts, '+3 days')");

  /** Dates, and the epoch seconds in the ids of limits and contracts. */
  private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d|(?<=-)\\d{10}\\b");

  private final LocalDate firstDay;
  private final Map<String, List<List<@Nullable Object>>> tables = new HashMap<>();

  private Replay(Connection source) throws SQLException {
    try (Statement statement = source.createStatement()) {
      try (ResultSet row =
          statement.executeQuery("SELECT date(min(quarter), '+3 days') FROM terms")) {
        firstDay = LocalDate.parse(row.getString(1));
      }
      for (Map.Entry<String, String> table : DATED_BY.entrySet()) {
        String query =
            "SELECT * FROM %1$s WHERE %2$s >= '%3$s' AND %2$s < '%4$s'"
                .formatted(table.getKey(), table.getValue(), firstDay, firstDay.plusDays(DAYS));
        try (ResultSet rows = statement.executeQuery(query)) {
          tables.put(table.getKey(), read(rows));
        }
      }
    }
  }

  static Replay of(Path database) throws SQLException {
    try (Connection source = DriverManager.getConnection("jdbc:sqlite:" + database)) {
      return new Replay(source);
    }
  }

  /** Makes a database of at least so many days, whose last jobs are over by now. */
  void fill(Path database, int days) throws IOException, SQLException {
    LocalDate end = LocalDate.now(ZoneOffset.UTC).minusDays(2);
    try (SqliteJournal journal = SqliteJournal.open(database, false);
        Connection target = DriverManager.getConnection("jdbc:sqlite:" + database)) {
      for (long left = (days + DAYS - 1L) / DAYS; left > 0; left--) {
        LocalDate from = end.minusDays(left * DAYS);
        target.setAutoCommit(false);
        for (Map.Entry<String, List<List<@Nullable Object>>> table : tables.entrySet()) {
          insert(target, table.getKey(), table.getValue(), ChronoUnit.DAYS.between(firstDay, from));
        }
        target.setAutoCommit(true);
        // Thinning follows a commit, and a commit needs something to write.
        journal.saveContact("replay", false);
        journal.commit(from.plusDays(DAYS).atStartOfDay(ZoneOffset.UTC).toInstant());
      }
    }
  }

  private static List<List<@Nullable Object>> read(ResultSet rows) throws SQLException {
    List<List<@Nullable Object>> all = new ArrayList<>();
    while (rows.next()) {
      List<@Nullable Object> values = new ArrayList<>();
      for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
        values.add(
            rows.getMetaData().getColumnName(column).equals("line")
                ? null
                : rows.getObject(column));
      }
      all.add(values);
    }
    return all;
  }

  private static void insert(
      Connection target, String table, List<List<@Nullable Object>> rows, long daysLater)
      throws SQLException {
    if (rows.isEmpty()) {
      throw new IllegalStateException("the simulated weeks have no " + table);
    }
    String places = "?" + ", ?".repeat(rows.get(0).size() - 1);
    try (PreparedStatement insert =
        target.prepareStatement("INSERT INTO " + table + " VALUES (" + places + ")")) {
      for (List<@Nullable Object> row : rows) {
        for (int column = 0; column < row.size(); column++) {
          insert.setObject(
              column + 1,
              row.get(column) instanceof String text ? moved(text, daysLater) : row.get(column));
        }
        insert.executeUpdate();
      }
    }
  }

  private static String moved(String text, long days) {
    return TIME.matcher(text)
        .replaceAll(
            time ->
                time.group().contains("-")
                    ? LocalDate.parse(time.group()).plusDays(days).toString()
                    : Long.toString(
                        Long.parseLong(time.group()) + Duration.ofDays(days).toSeconds()));
  }
}
