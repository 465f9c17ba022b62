package energy.lull.gateway.persistence;

import energy.lull.gateway.model.tariff.Quarters;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Age counted in the quarter hours that are on record. Unlike the clock, it makes nothing old by a
 * leap to a wrong year.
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
