package energy.lull.gateway.persistence;

import energy.lull.gateway.model.job.Progress;
import energy.lull.gateway.persistence.Database.Write;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/**
 * Keeps the records of watch-only mode, in which no real device is switched, apart from the real
 * ones.
 */
final class WatchMode {
  private WatchMode() {}

  static boolean isOn(Database database, String schema) throws SQLException {
    return database
        .query("SELECT watch_only FROM " + schema + ".gateway", row -> row.getBoolean(1))
        .contains(true);
  }

  static void set(Database database, boolean on) throws SQLException {
    if (on == isOn(database, "main") || Recall.lastAlive(database, "main").equals(Instant.EPOCH)) {
      return;
    }
    database.transact(
        on
            ? List.of(
                Write.of("REPLACE INTO kept_thermal_models SELECT * FROM thermal_models"),
                Write.of(
                    "REPLACE INTO kept_runs SELECT id, state, progress FROM jobs WHERE state IN ('running', 'paused')"),
                Write.of("UPDATE gateway SET watch_only = 1"))
            : List.of(
                Write.of(
                    "UPDATE jobs SET state = 'planned', progress = ? WHERE state IN ('running', 'paused')",
                    JobRows.write(Progress.NONE).toString()),
                // The loop takes them up as after a stop, which also leaves devices in their safe
                // states.
                Write.of(
                    "UPDATE jobs SET state = kept.state, progress = kept.progress FROM kept_runs AS kept WHERE id = kept.job AND jobs.state = 'planned'"),
                Write.of("DELETE FROM kept_runs"),
                Write.of("DELETE FROM overrides"),
                Write.of("DELETE FROM thermal_models"),
                Write.of("INSERT INTO thermal_models SELECT * FROM kept_thermal_models"),
                Write.of("DELETE FROM kept_thermal_models"),
                Write.of("DELETE FROM usual_stores"),
                Write.of("UPDATE gateway SET watch_only = 0")));
  }
}
