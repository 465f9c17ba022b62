package energy.lull.gateway.persistence;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.metering.UsualHome;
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
    Instant lastAlive = lastAlive(database, "main");
    PriceOrigins origins = PriceOrigins.read(database, "main");
    Instant pricesSince = Quarters.floor(origins.latestSince());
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
        origins.total(database, PriceOrigins.Book.JOBS, watchOnly),
        database.query(
            "SELECT * FROM offers WHERE line > (SELECT max(line) FROM offers) - ? OR id IN (SELECT deal_offer FROM jobs WHERE state IN ('planned', 'running', 'paused')) OR status = 'waiting' ORDER BY line",
            OfferRows::read,
            Journal.RECENT),
        database.query(
            "SELECT * FROM market_prices WHERE quarter >= ?",
            PriceRows::price,
            Times.later(
                pricesSince, Times.earlier(lastAlive, lastPrice).minus(Journal.METER_MEMORY))),
        database.query(
            "SELECT * FROM terms WHERE quarter >= ?",
            PriceRows::terms,
            Times.later(pricesSince, lastAlive.minus(Journal.PRICE_MEMORY))),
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
        origins.total(database, PriceOrigins.Book.REST, watchOnly),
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
        CommitmentRows.recall(database, lastAlive, origins, watchOnly),
        database.query(
            "SELECT * FROM export_prices",
            row ->
                new MarketPrice(Database.instant(row, "quarter"), row.getDouble("price"), false)),
        database.hasTable("learned")
            ? database.query("SELECT * FROM learned", HomeRows::learned)
            : List.of(),
        origins.latestSince(),
        watchOnly ? whileSwitching(database, origins) : Savings.NONE);
  }

  static Instant lastAlive(Database database, String schema) throws SQLException {
    return database
        .query(
            "SELECT last_alive FROM " + schema + ".gateway",
            row -> Database.instant(row, "last_alive"))
        .stream()
        .findFirst()
        .orElse(Instant.EPOCH);
  }

  private static Savings whileSwitching(Database database, PriceOrigins origins)
      throws SQLException {
    Savings total = Savings.NONE;
    for (PriceOrigins.Book book : PriceOrigins.Book.values()) {
      total = total.plus(origins.total(database, book, false));
    }
    return total;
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
