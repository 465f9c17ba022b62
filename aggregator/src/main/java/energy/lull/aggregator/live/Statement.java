package energy.lull.aggregator.live;

import energy.lull.gateway.model.time.Window;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What has come of the offers and orders that start in a span. */
public record Statement(List<Account> accounts, List<Progress> orders) {
  /** A home's amount may differ from the aggregator's by its rounding, and by no more. */
  private static final double TOLERANCE = 0.0001;

  /**
   * One home.
   *
   * @param owes for the energy of delivered offers
   * @param earned from calls and rebates, less penalties
   * @param profit the aggregator's N + S − B on those offers, at day-ahead prices
   * @param disputes how many of the home's amounts differ from the aggregator's
   */
  public record Account(
      String home,
      int offers,
      int answered,
      int accepted,
      int delivered,
      double kwh,
      double owes,
      double earned,
      double profit,
      int disputes) {
    public static Account empty(String home) {
      return new Account(home, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    public Account plus(Account other) {
      return new Account(
          home,
          offers + other.offers,
          answered + other.answered,
          accepted + other.accepted,
          delivered + other.delivered,
          kwh + other.kwh,
          owes + other.owes,
          earned + other.earned,
          profit + other.profit,
          disputes + other.disputes);
    }
  }

  /** A contract, call or limit, and how many homes have it in each state. */
  public record Progress(String id, Window span, Map<String, Integer> states) {}

  public static Statement of(Books books, Window span) {
    Map<String, Account> accounts = new TreeMap<>();
    books
        .read("SELECT home FROM homes", row -> row.getString(1))
        .forEach(home -> accounts.put(home, Account.empty(home)));
    offers(books, span).forEach(account -> accounts.merge(account.home, account, Account::plus));
    Map<String, Progress> orders = new LinkedHashMap<>();
    Rewards rewards = new Rewards(books);
    for (Order order :
        books.read(
            "SELECT * FROM orders WHERE starts < ? AND ends > ? ORDER BY starts, id",
            Order::read,
            span.doneBy(),
            span.notBefore())) {
      orders
          .computeIfAbsent(
              order.message().id(), id -> new Progress(id, order.span(), new TreeMap<>()))
          .states
          .merge(order.state(), 1, Integer::sum);
      order
          .settlement()
          .filter(any -> span.contains(order.span().notBefore()))
          .ifPresent(
              report -> {
                double earned = rewards.of(order, report);
                accounts.merge(
                    order.home(),
                    new Account(
                        order.home(),
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        earned,
                        0,
                        Math.abs(earned - report.claimed()) > TOLERANCE ? 1 : 0),
                    Account::plus);
              });
    }
    return new Statement(List.copyOf(accounts.values()), List.copyOf(orders.values()));
  }

  private static List<Account> offers(Books books, Window span) {
    return books.read(
        """
        SELECT home, count(*), count(accepted), total(accepted), total(delivered), total(sold), total(sold * price),
          total(sold * (relief + price - purchase)), total(abs(sold * price - claimed) > ?)
        FROM (SELECT *, kwh * delivered * (accepted IS NOT 0) AS sold FROM offers WHERE starts >= ? AND starts < ?)
        GROUP BY home""",
        row ->
            new Account(
                row.getString(1),
                row.getInt(2),
                row.getInt(3),
                row.getInt(4),
                row.getInt(5),
                row.getDouble(6),
                row.getDouble(7),
                0,
                row.getDouble(8),
                row.getInt(9)),
        TOLERANCE,
        span.notBefore(),
        span.doneBy());
  }
}
