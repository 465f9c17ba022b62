package energy.lull.aggregator.study.shen;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.gateway.input.Json;
import java.util.List;

/** The study's result for programs. */
final class ShenJson {
  private ShenJson() {}

  static ObjectNode of(MarketDay day, long seed, List<Outcome> outcomes) {
    ObjectNode json =
        Json.object()
            .put("study", "shen")
            .put("seed", seed)
            .put("day", day.date().toString())
            .put("currency", day.currency().getCurrencyCode());
    ArrayNode cases = json.putArray("cases");
    for (Outcome outcome : outcomes) {
      ObjectNode each = cases.addObject().put("name", outcome.scenario().name());
      each.set("expected", gains(outcome.expected()));
      each.set("settled", gains(outcome.settled()));
      each.set("paper", gains(outcome.scenario().paper()));
      each.putArray("hours")
          .addAll(outcome.front().fair().trades().stream().map(ShenJson::hour).toList());
      each.putArray("front").addAll(outcome.front().gains().stream().map(ShenJson::gains).toList());
    }
    return json;
  }

  private static ObjectNode gains(Gains gains) {
    return Json.object().put("profit", gains.profit()).put("welfare", gains.welfare());
  }

  private static ObjectNode hour(Trade trade) {
    return Json.object()
        .put("hour", trade.call().hour())
        .put("forecastPerMwh", trade.call().forecastPerMwh())
        .put("actualPerMwh", trade.call().actualPerMwh())
        .put("bidMw", trade.bidMw())
        .put("curtailmentPerMwh", trade.terms().curtailmentPerMwh())
        .put("curtailmentMw", trade.curtailment().promisedMw())
        .put("shiftingPerMwh", trade.terms().shiftingPerMwh())
        .put("shiftingMw", trade.shifting().promisedMw())
        .put("chargingMw", trade.terms().chargingMw());
  }
}
