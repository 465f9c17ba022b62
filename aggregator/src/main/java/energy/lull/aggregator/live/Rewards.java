package energy.lull.aggregator.live;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.dr.Welfare;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;

/**
 * Works out what calls and limits have earned, from the terms that were sent and the energy that
 * was reported. A home's own amount is only compared with it. Orders must come in order of time.
 */
final class Rewards {
  private static final double ANY = Double.MAX_VALUE;

  private final Books books;
  private final ZoneId zone;
  private final Map<HomeDay, Double> shiftedKwh = new HashMap<>();

  private record HomeDay(String home, LocalDate date) {}

  Rewards(Books books) {
    this.books = books;
    zone = books.formats().zone();
  }

  double of(Order order, Order.Settlement report) {
    Json body = order.message().body();
    return body.find("contract")
        .map(contract -> ofCall(order, report, contract.text()))
        .or(() -> body.find("rebate").map(terms -> ofLimit(order, report, terms)))
        .orElse(0.0);
  }

  private double ofCall(Order call, Order.Settlement report, String id) {
    Order contract =
        books
            .read("SELECT * FROM orders WHERE home = ? AND id = ?", Order::read, call.home(), id)
            .get(0);
    Json terms = contract.message().body();
    double kw = Math.min(contract.signedKw().orElse(0), terms.get("maxKw").number(0, ANY));
    double asked = Math.min(report.askedKwh(), kw * call.span().duration().toSeconds() / 3600);
    return Welfare.of(
            asked,
            Math.min(asked, report.kwh()),
            terms.get("rewardPerKwh").number(0, ANY),
            terms.get("penaltyPerKwh").number(0, ANY),
            0)
        .money();
  }

  private double ofLimit(Order limit, Order.Settlement report, Json terms) {
    double kwh = Math.min(report.askedKwh(), report.kwh());
    double soFar =
        shiftedKwh.merge(
            new HomeDay(limit.home(), LocalDate.ofInstant(limit.span().notBefore(), zone)),
            kwh,
            Double::sum);
    return new Pay.Rebate(
            terms.get("energyFactor").number(0, ANY),
            terms.get("energyLimitKwh").number(0, ANY),
            0,
            0)
        .of(soFar - kwh, kwh, report.askedKwh());
  }
}
