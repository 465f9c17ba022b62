package energy.lull.gateway.persistence;

import energy.lull.gateway.model.tariff.PriceOrigin;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.rules.metering.Savings;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Where prices came from, and in which currency money was counted, over the life of a database.
 * Lull converts nothing, so sums in different currencies are kept apart.
 */
record PriceOrigins(NavigableMap<Instant, PriceOrigin> since) {
  private static final Instant FOR_EVER = Instant.parse("9999-01-01T00:00:00Z");

  /** A part of the bill, and how it is summed from one time until another. */
  enum Book {
    JOBS(
        "SELECT sum(paid), sum(usual) FROM ledger WHERE +ended_at >= ? AND +ended_at < ? AND watch_only = ?"),
    REST(
        "SELECT sum(rest_paid), sum(rest_usual) FROM rest WHERE +at >= ? AND +at < ? AND watch_only = ?"),
    REWARDS("SELECT -sum(earned), 0 FROM limits WHERE ends >= ? AND ends < ? AND watch_only = ?");

    private final String sql;

    Book(String sql) {
      this.sql = sql;
    }
  }

  static PriceOrigins read(Database database, String schema) throws SQLException {
    NavigableMap<Instant, PriceOrigin> since = new TreeMap<>();
    if (database.hasTable("price_origins")) {
      database
          .query(
              "SELECT * FROM " + schema + ".price_origins",
              row ->
                  Map.entry(
                      Database.instant(row, "since"),
                      new PriceOrigin(
                          row.getString("source"),
                          Currency.getInstance(row.getString("currency")))))
          .forEach(entry -> since.put(entry.getKey(), entry.getValue()));
    }
    return new PriceOrigins(since);
  }

  Optional<PriceOrigin> latest() {
    return Optional.ofNullable(since.lastEntry()).map(Map.Entry::getValue);
  }

  /** Prices from before this time say nothing of the present source. */
  Instant latestSince() {
    return since.isEmpty() ? Instant.EPOCH : since.lastKey();
  }

  /**
   * What makes another origin count from just after the last record. A fixed price changes no
   * source.
   */
  List<Write> changeTo(PriceOrigin next, Instant lastAlive) {
    PriceOrigin known = latest().orElse(null);
    if (known != null
        && known.currency().equals(next.currency())
        && (next.source().isEmpty() || known.equals(next))) {
      return List.of();
    }
    if (known == null || (known.source().isEmpty() && known.currency().equals(next.currency()))) {
      return List.of(write(latestSince(), next));
    }
    Instant from = Times.later(latestSince(), lastAlive.plusSeconds(1));
    return Stream.concat(
            Stream.of(write(from, next)),
            Stream.of("market_prices", "export_prices", "terms")
                .map(
                    table ->
                        Write.of(
                            "DELETE FROM main." + table + " WHERE quarter >= ?",
                            Quarters.floor(from))))
        .toList();
  }

  /** Empty if none is on record. */
  Optional<Currency> currencyAt(Instant time) {
    return Optional.ofNullable(since.floorEntry(time)).map(entry -> entry.getValue().currency());
  }

  /** A span, cut wherever the currency changed. */
  List<Window> byCurrency(Window span) {
    List<Window> parts = new ArrayList<>();
    Instant from = span.notBefore();
    for (Instant change : since.subMap(from, false, span.doneBy(), false).keySet()) {
      if (!currencyAt(change).equals(currencyAt(from))) {
        parts.add(new Window(from, change));
        from = change;
      }
    }
    parts.add(new Window(from, span.doneBy()));
    return parts;
  }

  /** All that a book holds in the present currency. */
  Savings total(Database database, Book book, boolean watchOnly) throws SQLException {
    Savings total = Savings.NONE;
    for (Window part : byCurrency(new Window(Instant.EPOCH, FOR_EVER))) {
      if (currencyAt(part.notBefore()).equals(currencyAt(FOR_EVER))) {
        total =
            total.plus(
                database
                    .query(
                        book.sql,
                        row -> new Savings(row.getLong(1), row.getLong(2)),
                        part.notBefore(),
                        part.doneBy(),
                        watchOnly)
                    .get(0));
      }
    }
    return total;
  }

  private static Write write(Instant from, PriceOrigin origin) {
    return Write.of(
        "REPLACE INTO main.price_origins VALUES (?, ?, ?)",
        from,
        origin.source(),
        origin.currency().getCurrencyCode());
  }
}
