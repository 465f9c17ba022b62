package energy.lull.gateway.persistence;

import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The database as the page reads it, on a connection of its own beside the loop's. */
public final class Archive {
  /** The name of the line that holds all of a bill that is no job's. */
  public static final String REST = "";

  /**
   * The name of the line for rewards and rebates, less penalties. No appliance's name begins with a
   * space.
   */
  public static final String REWARDS = " rewards";

  /** Nothing is booked or corrected after this time. */
  private static final Duration SETTLING = Duration.ofDays(20);

  private final Path file;
  private final boolean watchOnly;

  /** The savings page lists every month, and would otherwise sum all the years each time. */
  private final Map<Window, Period> settledMonths = new ConcurrentHashMap<>();

  public Archive(Path file, boolean watchOnly) {
    this.file = file;
    this.watchOnly = watchOnly;
  }

  /**
   * What was booked in a span of time, by appliance. A job counts where it ended.
   *
   * @param currency null if the database does not say
   */
  public record Period(Window span, Map<String, Savings> lines, @Nullable Currency currency) {
    public Savings total() {
      return lines.values().stream().reduce(Savings.NONE, Savings::plus);
    }
  }

  public static boolean isAppliance(String line) {
    return !line.equals(REST) && !line.equals(REWARDS);
  }

  /** The same database, showing what was only watched, or else what was really switched. */
  public Archive watched(boolean only) {
    return only == watchOnly ? this : new Archive(file, only);
  }

  /** A span in which the currency changed gives a period for each. */
  public List<Period> periods(List<Window> spans) {
    return read(
        database -> {
          Instant settledUntil = RecordedTime.back(database, SETTLING).orElse(Instant.MIN);
          List<Period> periods = new ArrayList<>();
          PriceOrigins origins = PriceOrigins.read(database, "main");
          for (Window span :
              spans.stream().flatMap(each -> origins.byCurrency(each).stream()).toList()) {
            Period period = settledMonths.get(span);
            if (period == null) {
              period =
                  new Period(
                      span, sum(database, span), origins.currencyAt(span.notBefore()).orElse(null));
              if (span.doneBy().isBefore(settledUntil)
                  && isMonth(span)
                  && !period.lines().isEmpty()) {
                settledMonths.put(span, period);
              }
            }
            periods.add(period);
          }
          return periods;
        });
  }

  public Optional<Instant> firstBooking() {
    return read(
        database ->
            database
                .query(
                    """
                    SELECT ended_at AS at FROM ledger UNION ALL SELECT quarter FROM metered
                    UNION ALL SELECT hour FROM metered_hours ORDER BY at LIMIT 1
                    """,
                    row -> Database.instant(row, "at"))
                .stream()
                .findFirst());
  }

  /** All that each appliance's finished jobs have really drawn. */
  public Map<String, Double> kwhByAppliance() {
    return read(
        database ->
            database
                .query(
                    "SELECT appliance, sum(kwh) FROM ledger WHERE NOT watch_only GROUP BY appliance",
                    row -> Map.entry(row.getString(1), row.getDouble(2)))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /**
   * The limits that began in a span and were really switched for, oldest first; so many at most.
   */
  public List<LimitEvent> limits(Window span, int most) {
    return read(
        database ->
            database.query(
                "SELECT * FROM limits WHERE starts >= ? AND starts < ? AND state IN ('in_force', 'over') AND NOT watch_only ORDER BY starts LIMIT ?",
                CommitmentRows::limitEvent,
                span.notBefore(),
                span.doneBy(),
                most));
  }

  /** The kWh drawn from the grid in each quarter hour of a span that was measured. */
  public Map<Instant, Double> imports(Window span) {
    return read(
        database ->
            database
                .query(
                    "SELECT quarter, import FROM metered WHERE quarter >= ? AND quarter < ? AND NOT watch_only",
                    row -> Map.entry(Database.instant(row, "quarter"), row.getDouble(2)),
                    Quarters.floor(span.notBefore()),
                    span.doneBy())
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /** Random bytes that this database was made with. */
  public byte[] secret() {
    return read(
        database -> database.query("SELECT bytes FROM secret", row -> row.getBytes(1)).get(0));
  }

  /** Writes a whole, consistent copy to a file that is missing or empty. */
  void copyTo(Path copy) {
    read(
        database -> {
          database.copyTo(copy);
          return copy;
        });
  }

  private Map<String, Savings> sum(Database database, Window span) throws SQLException {
    Map<String, Savings> lines = new LinkedHashMap<>();
    database
        .query(
            """
            SELECT appliance, sum(paid), sum(usual) FROM ledger
            WHERE ended_at >= ?1 AND ended_at < ?2 AND watch_only = ?3 GROUP BY appliance
            UNION ALL
            SELECT '', sum(rest_paid), sum(rest_usual) FROM rest
            WHERE at >= ?1 AND at < ?2 AND watch_only = ?3 HAVING count(*) > 0
            UNION ALL
            SELECT ?4, -sum(earned), 0 FROM limits
            WHERE ends > ?1 AND ends <= ?2 AND watch_only = ?3 AND earned != 0 HAVING count(*) > 0
            """,
            row -> Map.entry(row.getString(1), new Savings(row.getLong(2), row.getLong(3))),
            span.notBefore(),
            span.doneBy(),
            watchOnly,
            REWARDS)
        .forEach(line -> lines.put(line.getKey(), line.getValue()));
    return Collections.unmodifiableMap(lines);
  }

  private static boolean isMonth(Window span) {
    return Duration.between(span.notBefore(), span.doneBy()).toDays() >= 27;
  }

  @FunctionalInterface
  private interface Reading<T> {
    T from(Database database) throws SQLException;
  }

  private <T> T read(Reading<T> reading) {
    try (Database database = Database.forReading(file)) {
      return reading.from(database);
    } catch (SQLException e) {
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE,
          Message.of("refusal.database_unreadable", String.valueOf(e.getMessage())));
    }
  }
}
