package energy.lull.gateway.persistence;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.persistence.Database.Write;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes old detail once a day. The ledger and every sum of money or energy stay as they are. */
final class Retention {
  private static final Logger LOG = LoggerFactory.getLogger("control");

  /** A yearly bill can still be checked by the quarter hour when it comes. */
  private static final Duration DETAIL_KEPT = Duration.ofDays(400);

  private static final Duration PAUSE = Duration.ofDays(1);

  private Instant triedAt = Instant.EPOCH;

  void runIfDue(Database database, Instant now) {
    if (Duration.between(triedAt, now).abs().compareTo(PAUSE) < 0) {
      return;
    }
    triedAt = now;
    try {
      Optional<Instant> oldestKept = RecordedTime.back(database, DETAIL_KEPT);
      if (oldestKept.isPresent()) {
        database.transact(before(oldestKept.get().truncatedTo(ChronoUnit.HOURS)));
      }
    } catch (SQLException e) {
      LOG.warn("Old records could not be thinned, and stay until tomorrow: {}", e.getMessage());
    }
  }

  /** What {@link Recall} counts from the end, such as the last jobs, stays however old it is. */
  private static List<Write> before(Instant hour) {
    return List.of(
        // Hours rather than days, so that they still fall into days after a change of zone.
        Write.of(
            """
            INSERT INTO metered_hours
            SELECT substr(quarter, 1, 13) || ':00:00Z', watch_only,
              sum(import), sum(export), sum(solar), sum(rest_paid), sum(rest_usual)
            FROM metered WHERE quarter < ? GROUP BY 1, 2
            ON CONFLICT DO UPDATE SET import = import + excluded.import,
              export = export + excluded.export, solar = solar + excluded.solar,
              rest_paid = rest_paid + excluded.rest_paid, rest_usual = rest_usual + excluded.rest_usual
            """,
            hour),
        Write.of("DELETE FROM metered WHERE quarter < ?", hour),
        Write.of("DELETE FROM terms WHERE quarter < ?", hour),
        Write.of("DELETE FROM market_prices WHERE quarter < ?", hour),
        Write.of("DELETE FROM export_prices WHERE quarter < ?", hour),
        Write.of("DELETE FROM weather WHERE quarter < ?", hour),
        Write.of("DELETE FROM contracts WHERE ends < ?", hour),
        Write.of(
            "DELETE FROM switchings WHERE at < ? AND line <= (SELECT max(line) FROM switchings) - ?",
            hour,
            Recall.SWITCHINGS),
        Write.of(
            "DELETE FROM offers WHERE received_at < ? AND line <= (SELECT max(line) FROM offers) - ?",
            hour,
            Journal.RECENT),
        Write.of(
            """
            DELETE FROM jobs WHERE done_by < ? AND EXISTS (
              SELECT 1 FROM ledger WHERE job = id AND line <= (SELECT max(line) FROM ledger) - ?)
            """,
            hour,
            Journal.RECENT),
        // The log of limits is proof towards the grid operator, so only baselines go. A row that
        // merely shrank would not give its room back.
        Write.of(
            """
            REPLACE INTO limits
            SELECT id, starts, ends, source, watts, members, made_at, pay, state, opted_out, '[]',
              shed, watched_seconds, peak_watts, delivered_kwh, earned, watch_only
            FROM limits WHERE ends < ? AND baseline != '[]'
            """,
            hour));
  }
}
