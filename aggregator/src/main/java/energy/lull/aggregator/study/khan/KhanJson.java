package energy.lull.aggregator.study.khan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.gateway.input.Json;
import java.util.List;

/** The study's result for programs. */
final class KhanJson {
  private KhanJson() {}

  static ObjectNode of(MarketDay day, long seed, List<Comparison> comparisons) {
    ObjectNode json =
        Json.object().put("study", "khan").put("seed", seed).put("day", day.date().toString());
    ObjectNode tariffs =
        json.put("currency", day.currency().getCurrencyCode()).putObject("tariffs");
    comparisons.forEach(each -> tariffs.set(each.name(), tariff(each)));
    return json;
  }

  private static ObjectNode tariff(Comparison comparison) {
    SmartHome home = comparison.home();
    ObjectNode json = Json.object();
    home.tariff().billed().stream().forEach(json.putArray("billedPerKwh")::add);
    json.putArray("consumers")
        .addAll(comparison.consumers().stream().map(KhanJson::consumer).toList());
    json.put("unplannedSavingPercent", home.unplannedSavingPercent());
    json.putArray("smartHome")
        .addAll(SetBack.ALL.stream().map(setBack -> smartHome(home, setBack)).toList());
    json.putObject("street")
        .put("savingPercent", comparison.street().savingPercent())
        .put("usualPeakKwPerHome", comparison.street().usualPeakKwPerHome())
        .put("plannedPeakKwPerHome", comparison.street().plannedPeakKwPerHome());
    return json;
  }

  private static ObjectNode consumer(Comparison.Bill bill) {
    ObjectNode json =
        Json.object()
            .put("type", bill.consumer())
            .put("bill", bill.amount())
            .put("peakKw", bill.peakKw())
            .put("savingPercent", bill.savingPercent());
    bill.paperSavingPercent().ifPresent(paper -> json.put("paperSavingPercent", paper));
    return json;
  }

  private static ObjectNode smartHome(SmartHome home, SetBack setBack) {
    ObjectNode json =
        Json.object()
            .put("homePercent", setBack.homePercent())
            .put("awayPercent", setBack.awayPercent())
            .put("bill", home.planned(setBack).bill(home.tariff()))
            .put("savingPercent", home.savingPercent(setBack));
    return home.tariff().kind() == Tariff.Kind.LINEAR
        ? json.put("paperSavingPercent", Published.smartSavingPercent(setBack))
        : json;
  }
}
