package energy.lull.gateway.persistence;

import energy.lull.gateway.model.home.Identity;
import energy.lull.gateway.model.home.Roster;
import energy.lull.gateway.persistence.Database.Write;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The roster, and the names in every other table. */
final class RosterRows {
  /** Each table with its column for an appliance's name. */
  private static final Map<String, String> NAMES =
      Map.of(
          "jobs",
          "appliance",
          "ledger",
          "appliance",
          "switchings",
          "appliance",
          "overrides",
          "appliance",
          "cycles",
          "appliance",
          "contacts",
          "appliance",
          "household",
          "appliance",
          "usual_stores",
          "name",
          "thermal_models",
          "name",
          "kept_thermal_models",
          "name");

  /** No appliance's name begins with a space. */
  private static final String IN_PASSING = " renamed ";

  private RosterRows() {}

  static Roster read(Database database, String schema) throws SQLException {
    return new Roster(
        database.query(
            "SELECT * FROM " + schema + ".appliances",
            row ->
                new Identity(
                    row.getString("id"),
                    row.getString("name"),
                    row.getString("kind"),
                    row.getString("device"),
                    row.getBoolean("present"))));
  }

  /** What takes the database from one roster to the next. */
  static List<Write> changes(Database database, Roster known, Roster next) throws SQLException {
    List<Write> writes = new ArrayList<>();
    if (!Set.copyOf(known.all()).equals(Set.copyOf(next.all()))) {
      Map<String, String> renames = known.renamesIn(next);
      // In two steps, since one may take the name that another gives up.
      renames.keySet().forEach(from -> writes.addAll(rename(from, IN_PASSING + from)));
      renames.forEach((from, to) -> writes.addAll(rename(IN_PASSING + from, to)));
      if (!renames.isEmpty()) {
        writes.addAll(CommitmentRows.renamed(database, name -> renames.getOrDefault(name, name)));
      }
      writes.add(Write.of("DELETE FROM appliances"));
      next.all()
          .forEach(
              each ->
                  writes.add(
                      Write.of(
                          "INSERT INTO appliances VALUES (?, ?, ?, ?, ?)",
                          each.id(),
                          each.name(),
                          each.kind(),
                          each.device(),
                          each.present())));
    }
    return writes;
  }

  private static List<Write> rename(String from, String to) {
    return Stream.concat(NAMES.entrySet().stream(), Stream.of(Map.entry("learned", "source")))
        .map(
            table ->
                Write.of(
                    "UPDATE OR REPLACE main."
                        + table.getKey()
                        + " SET "
                        + table.getValue()
                        + " = ? WHERE "
                        + table.getValue()
                        + " = ?",
                    to,
                    from))
        .toList();
  }
}
