package energy.lull.gateway.persistence;

import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a whole database out of a backup and those tables of a damaged one that are still whole.
 */
final class Salvage {
  private Salvage() {}

  /** Writes it to {@code draft}, and says in a sentence what it is made of. */
  static Message rebuild(Path damaged, List<Path> backups, Path draft)
      throws IOException, SQLException {
    Message basis = startFrom(backups, draft);
    try (Database database = Database.forWriting(draft)) {
      List<String> lost = copyWholeTables(damaged, database);
      Recall.from(database, false);
      return lost.isEmpty()
          ? Message.of("salvage.whole")
          : Message.of(
              "salvage.partly", basis, Arg.text(String.join(", ", lost).replace('_', ' ')));
    } catch (SQLException | RuntimeException unreadable) {
      giveUpIfFull(unreadable);
      return Message.of("salvage.nothing", startFrom(backups, draft));
    }
  }

  private static Message startFrom(List<Path> backups, Path draft)
      throws IOException, SQLException {
    for (Path backup : backups.stream().filter(Files::exists).toList()) {
      Files.copy(backup, draft, StandardCopyOption.REPLACE_EXISTING);
      try (Database database = Database.forWriting(draft)) {
        database.check("main", "");
        Recall.from(database, false);
      } catch (SQLException | RuntimeException damagedToo) {
        giveUpIfFull(damagedToo);
        continue;
      }
      return Message.of(
          "salvage.backup",
          new Arg.Moment(
              LocalDateTime.ofInstant(
                  Files.getLastModifiedTime(backup).toInstant(), ZoneOffset.UTC),
              "format.date_and_time"));
    }
    Files.deleteIfExists(draft);
    Database.forWriting(draft).close();
    return Message.of("salvage.no_backup");
  }

  /** Returns the tables that it could not copy. */
  private static List<String> copyWholeTables(Path damaged, Database database) throws SQLException {
    database.attach(damaged.toUri() + "?mode=ro", "damaged");
    List<String> tables =
        database.query(
            "SELECT name FROM main.sqlite_schema WHERE type = 'table' ORDER BY name",
            row -> row.getString(1));
    List<String> lost = new ArrayList<>();
    for (String table : tables) {
      try {
        database.check("damaged", table);
        // It may be from an older release, which had fewer columns.
        String columns =
            String.join(
                ", ",
                database.query(
                    "SELECT name FROM pragma_table_info(?1, 'main') INTERSECT SELECT name FROM pragma_table_info(?1, 'damaged')",
                    row -> '"' + row.getString(1) + '"',
                    table));
        database.transact(
            List.of(
                Database.Write.of("DELETE FROM main." + table),
                Database.Write.of(
                    "INSERT INTO main.%1$s (%2$s) SELECT %2$s FROM damaged.%1$s"
                        .formatted(table, columns))));
      } catch (SQLException e) {
        giveUpIfFull(e);
        lost.add(table);
      }
    }
    // Indexes are copied as they are, and the quick check does not hold them against their tables.
    database.transact(
        tables.stream().map(table -> Database.Write.of("REINDEX main." + table)).toList());
    // Quarter hours from a backup may have been summed into hours since.
    database.transact(
        List.of(
            Database.Write.of(
                "DELETE FROM metered WHERE substr(quarter, 1, 13) || ':00:00Z' IN (SELECT hour FROM metered_hours)")));
    if (lost.equals(tables)) {
      throw new SQLException("no table is whole");
    }
    return lost;
  }

  /** A full disk must not be taken for damage, or sound tables would be dropped. */
  private static void giveUpIfFull(Exception e) throws SQLException {
    if (e instanceof SQLException failure && Database.isFull(failure)) {
      throw failure;
    }
  }
}
