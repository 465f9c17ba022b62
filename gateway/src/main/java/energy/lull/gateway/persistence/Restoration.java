package energy.lull.gateway.persistence;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Identity;
import energy.lull.gateway.model.home.Roster;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.PriceOrigin;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.rules.schedule.Reasons;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Readies a backup's database to take the place of the present one. A restore brings back
 * preferences and history, but cannot undo what others were promised or what has run since.
 */
public record Restoration(
    Home home, Tariff tariff, List<Identity> identities, PriceOrigin origin, Instant now) {
  private static final Logger LOG = LoggerFactory.getLogger("store");
  private static final String OPEN = "('planned', 'running', 'paused')";

  /** Those of the present jobs that are promised, are under way, or would otherwise run again. */
  private static final String CARRIED =
      "SELECT id FROM present.jobs WHERE (deal_offer IS NOT NULL AND done_by > ?1) OR (state IN ('running', 'paused') AND NOT ?2)"
          + " OR (state IN ('done', 'missed') AND id IN (SELECT job FROM present.ledger WHERE NOT watch_only)"
          + " AND (done_by > ?1 OR id IN (SELECT id FROM main.jobs WHERE state IN "
          + OPEN
          + ")))";

  public void ready(Path backup, Path present) throws SQLException {
    try (Database database = Database.forWriting(backup)) {
      // A backup from before these were recorded must not be taken for the present config's.
      Roster known = RosterRows.read(database, "main");
      database.transact(RosterRows.changes(database, known, known.following(identities)));
      database.transact(
          PriceOrigins.read(database, "main").changeTo(origin, Recall.lastAlive(database, "main")));
      List<Write> stopped = WatchMode.isOn(database, "main") ? List.of() : stopRuns(database);
      try {
        database.attach(present.toUri() + "?mode=ro", "present");
        List<Write> carried = carryOver(database);
        database.transact(Stream.concat(stopped.stream(), carried.stream()).toList());
      } catch (SQLException | RuntimeException unreadable) {
        // A damaged database may be the very reason for the restore.
        LOG.warn("Nothing is carried over from the present database: {}", unreadable.getMessage());
        database.transact(stopped);
      }
    }
  }

  /**
   * It is unknown how the backup's running jobs went on. A cycle is taken to have finished, and
   * other jobs to be paused.
   */
  private List<Write> stopRuns(Database database) throws SQLException {
    Journal.Recalled then = Recall.from(database, false);
    Reasons reasons = new Reasons(home, pricesIn(then));
    List<Write> writes = new ArrayList<>();
    for (Job job : then.openJobs()) {
      boolean cycle = !job.isInterruptible();
      Instant seen = Times.later(then.lastAlive(), job.progress().since());
      Instant end = cycle ? seen.plus(job.remaining(seen).duration()) : seen;
      if (job.state().isUnderWay() && !(cycle && end.isAfter(now))) {
        Job stopped = job.with(job.progress().switchedTo(Power.ZERO, end));
        if (!cycle && job.window().doneBy().isAfter(now)) {
          writes.add(JobRows.write(stopped.with(JobState.PAUSED)));
        } else {
          Job closed = stopped.with(cycle ? JobState.DONE : JobState.SKIPPED);
          writes.addAll(
              List.of(JobRows.write(closed), JobRows.write(reasons.closed(closed), false)));
        }
      }
    }
    return writes;
  }

  private Prices pricesIn(Journal.Recalled then) {
    Map<Instant, Terms> terms =
        then.terms().stream().collect(Collectors.toMap(Terms::quarter, each -> each));
    Map<Instant, Double> market =
        then.prices().stream().collect(Collectors.toMap(MarketPrice::quarter, MarketPrice::perKwh));
    return time -> {
      Instant quarter = Quarters.floor(time);
      Terms paidOn = terms.getOrDefault(quarter, tariff.termsAt(quarter, home.zone()));
      return new Price(
          paidOn,
          market.getOrDefault(quarter, 0.0),
          paidOn.needsMarket() && !market.containsKey(quarter),
          0);
    };
  }

  private List<Write> carryOver(Database database) throws SQLException {
    Instant taken = Recall.lastAlive(database, "main");
    Instant lastAlive = Recall.lastAlive(database, "present");
    if (!lastAlive.isAfter(Instant.EPOCH)) {
      return List.of();
    }
    // Both sides' rows must have the same names. The restored config then brings its own back.
    Roster known = RosterRows.read(database, "main");
    List<Write> writes =
        new ArrayList<>(
            RosterRows.changes(
                database,
                known,
                known.following(
                    RosterRows.read(database, "present").all().stream()
                        .filter(Identity::present)
                        .toList())));
    List<String> carried =
        database.query(
            CARRIED, row -> row.getString(1), lastAlive, WatchMode.isOn(database, "present"));
    if (!carried.isEmpty()) {
      writes.addAll(prices(database, taken));
    }
    for (String id : carried) {
      writes.add(Write.of("REPLACE INTO main.jobs SELECT * FROM present.jobs WHERE id = ?", id));
      writes.add(Write.of("DELETE FROM main.ledger WHERE job = ?", id));
      writes.add(
          Write.of(
              "INSERT INTO main.ledger SELECT NULL, job, kwh, paid, usual, estimated, watch_only, reason, warning, ended_at, appliance, reason_message, warning_message FROM present.ledger WHERE job = ?",
              id));
    }
    writes.addAll(
        List.of(
            Write.of("REPLACE INTO main.contracts SELECT * FROM present.contracts"),
            Write.of("REPLACE INTO main.limits SELECT * FROM present.limits"),
            Write.of(
                """
            INSERT INTO main.offers SELECT NULL, id, job, start, price, received_at, status, reason, answer_by, reason_message
            FROM present.offers WHERE true ORDER BY line
            ON CONFLICT (id) DO UPDATE SET status = excluded.status, reason = excluded.reason,
                reason_message = excluded.reason_message
            """),
            Write.of(
                "UPDATE main.jobs SET deal_offer = NULL, deal_start = NULL, deal_price = NULL WHERE state = 'planned' AND deal_offer IN (SELECT id FROM main.offers WHERE status != 'accepted')"),
            Write.of(
                "UPDATE main.gateway SET last_alive = max(last_alive, ?)",
                Times.earlier(now, lastAlive))));
    return writes;
  }

  /** What the jobs that are carried over were priced by. */
  private static List<Write> prices(Database database, Instant taken) throws SQLException {
    PriceOrigins origins = PriceOrigins.read(database, "main");
    PriceOrigins present = PriceOrigins.read(database, "present");
    List<Write> writes = new ArrayList<>();
    present
        .latest()
        .ifPresent(
            latest ->
                writes.addAll(
                    origins.changeTo(
                        latest, Times.later(taken, present.latestSince().minusSeconds(1)))));
    for (String table : List.of("market_prices", "terms")) {
      writes.add(
          Write.of(
              "INSERT OR IGNORE INTO main."
                  + table
                  + " SELECT * FROM present."
                  + table
                  + " WHERE quarter > ?",
              taken));
    }
    return writes;
  }
}
