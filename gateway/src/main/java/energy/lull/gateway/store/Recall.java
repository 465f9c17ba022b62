package energy.lull.gateway.store;

import energy.lull.gateway.control.Journal;
import energy.lull.gateway.home.Household;
import energy.lull.gateway.home.Times;
import energy.lull.gateway.ledger.Savings;
import energy.lull.gateway.ledger.UsualHome;
import energy.lull.gateway.price.MarketPrice;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads back what the loop starts from. */
final class Recall {
  /** A device that was left on is looked for among so many of the last switchings. */
  static final int SWITCHINGS = 500;

  private Recall() {}

  static Journal.Recalled from(Database database, boolean watchOnly) throws SQLException {
    Instant lastAlive =
        database
            .query("SELECT last_alive FROM gateway", row -> Database.instant(row, "last_alive"))
            .stream()
            .findFirst()
            .orElse(Instant.EPOCH);
    Instant lastPrice =
        database
            .query(
                "SELECT quarter FROM market_prices ORDER BY quarter DESC LIMIT 1",
                row -> Database.instant(row, "quarter"))
            .stream()
            .findFirst()
            .orElse(lastAlive);
    return new Journal.Recalled(
        lastAlive,
        database.query(
            "SELECT * FROM jobs WHERE state IN ('planned', 'running', 'paused') ORDER BY not_before, id",
            JobRows::read),
        database.query(
            "SELECT * FROM (SELECT * FROM ledger ORDER BY line DESC LIMIT ?) JOIN jobs ON id = job ORDER BY line",
            JobRows::readClosed,
            Journal.RECENT),
        database
            .query(
                "SELECT sum(paid), sum(usual) FROM ledger WHERE watch_only = ?",
                row -> new Savings(row.getLong(1), row.getLong(2)),
                watchOnly)
            .get(0),
        database.query(
            "SELECT * FROM offers WHERE line > (SELECT max(line) FROM offers) - ? OR id IN (SELECT deal_offer FROM jobs WHERE state IN ('planned', 'running', 'paused')) OR status = 'waiting' ORDER BY line",
            OfferRows::read,
            Journal.RECENT),
        database.query(
            "SELECT * FROM market_prices WHERE quarter >= ?",
            PriceRows::price,
            Times.earlier(lastAlive, lastPrice).minus(Journal.METER_MEMORY)),
        database.query(
            "SELECT * FROM terms WHERE quarter >= ?",
            PriceRows::terms,
            lastAlive.minus(Journal.PRICE_MEMORY)),
        database.query("SELECT * FROM overrides WHERE until > ?", HomeRows::override, lastAlive),
        database.query(
            "SELECT * FROM (SELECT *, max(line) FROM (SELECT * FROM switchings ORDER BY line DESC LIMIT ?) GROUP BY appliance) WHERE NOT watch_only",
            HomeRows::switching,
            SWITCHINGS),
        database.query(
            "SELECT * FROM metered WHERE quarter >= ? AND watch_only = ?",
            HomeRows::metered,
            lastAlive.minus(Journal.METER_MEMORY),
            watchOnly),
        database
            .query(
                "SELECT sum(rest_paid), sum(rest_usual) FROM rest WHERE watch_only = ?",
                row -> new Savings(row.getLong(1), row.getLong(2)),
                watchOnly)
            .get(0),
        new UsualHome(
            database
                .query(
                    "SELECT * FROM usual_stores",
                    row -> Map.entry(row.getString("name"), row.getDouble("kwh")))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))),
        database.query("SELECT * FROM thermal_models", HomeRows::model),
        database
            .query(
                "SELECT * FROM cycles",
                row ->
                    Map.entry(row.getString("appliance"), JobRows.cycles(row.getString("recent"))))
            .stream()
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
        Set.copyOf(
            database.query("SELECT appliance FROM contacts WHERE closed", row -> row.getString(1))),
        database.query(
            "SELECT * FROM weather WHERE quarter >= ?",
            HomeRows::weather,
            lastAlive.minus(Journal.METER_MEMORY)),
        household(database),
        CommitmentRows.recall(database, lastAlive, watchOnly),
        database.query(
            "SELECT * FROM export_prices",
            row ->
                new MarketPrice(Database.instant(row, "quarter"), row.getDouble("price"), false)),
        database.hasTable("learned")
            ? database.query("SELECT * FROM learned", HomeRows::learned)
            : List.of());
  }

  private static Household household(Database database) throws SQLException {
    Household household = Household.AS_USUAL;
    for (Map.Entry<String, Instant> row :
        database.query(
            "SELECT * FROM household",
            each -> Map.entry(each.getString("appliance"), Database.instant(each, "until")))) {
      household =
          row.getKey().isEmpty()
              ? household.away(row.getValue())
              : household.boosting(row.getKey(), row.getValue());
    }
    return household;
  }
}
