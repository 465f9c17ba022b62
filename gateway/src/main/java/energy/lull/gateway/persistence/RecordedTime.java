package energy.lull.gateway.persistence;

import energy.lull.gateway.model.tariff.Quarters;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Measures age in recorded quarter hours, so that a clock that jumps to a wrong year does not make
 * data look old.
 */
final class RecordedTime {
  private RecordedTime() {}

  /** The quarter hour that has so much on record after it, if there is that much. */
  static Optional<Instant> back(Database database, Duration age) throws SQLException {
    return database
        .query(
            "SELECT quarter FROM terms ORDER BY quarter DESC LIMIT 1 OFFSET ?",
            row -> Database.instant(row, "quarter"),
            age.dividedBy(Quarters.LENGTH))
        .stream()
        .findFirst();
  }
}
