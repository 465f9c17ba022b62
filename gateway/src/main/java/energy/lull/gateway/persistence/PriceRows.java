package energy.lull.gateway.persistence;

import energy.lull.gateway.model.tariff.Export;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.persistence.Database.Write;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Market prices and the tariff's terms as rows. */
final class PriceRows {
  private PriceRows() {}

  static Write write(MarketPrice price) {
    return Write.of(
        "REPLACE INTO market_prices VALUES (?, ?, ?)",
        price.quarter(),
        price.perKwh(),
        price.realTime());
  }

  static MarketPrice price(ResultSet row) throws SQLException {
    return new MarketPrice(
        Database.instant(row, "quarter"), row.getDouble("price"), row.getBoolean("real_time"));
  }

  static Write write(Terms terms) {
    return Write.of(
        "REPLACE INTO terms VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        terms.quarter(),
        terms.followsMarket(),
        terms.energy(),
        terms.cap(),
        terms.gridFee(),
        terms.vat(),
        terms.standing(),
        terms.export().marketShare(),
        terms.export().perKwh(),
        terms.export().floor());
  }

  static Terms terms(ResultSet row) throws SQLException {
    return new Terms(
        Database.instant(row, "quarter"),
        row.getBoolean("follows_market"),
        row.getDouble("energy"),
        row.getDouble("cap"),
        row.getDouble("grid_fee"),
        row.getDouble("vat"),
        row.getDouble("standing"),
        new Export(
            row.getDouble("export_share"), row.getDouble("export"), row.getDouble("export_floor")));
  }
}
