package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** How every kind of home fares under one tariff. */
record Comparison(List<Bill> consumers, SmartHome home, Street street) {
  /** A month of a consumer without a planner. */
  record Bill(
      String consumer,
      double amount,
      double savingPercent,
      double peakKw,
      OptionalDouble paperSavingPercent) {}

  static Comparison under(Tariff tariff, Series demandKwh, long seed) {
    Map<String, Series> uses = new LinkedHashMap<>();
    List<Series> parts = new ArrayList<>();
    for (Sensitivity type : Sensitivity.values()) {
      Series kwh = type.useKwh(demandKwh, tariff);
      uses.put(type.label, kwh);
      parts.add(HalfHours.of(period -> type.share * kwh.get(period)));
    }
    uses.put("Mixed", HalfHours.sum(parts));
    List<Bill> bills = new ArrayList<>();
    uses.forEach(
        (name, kwh) -> {
          Month month = Month.everyDay(kwh);
          bills.add(
              new Bill(
                  name,
                  month.bill(tariff),
                  month.savingPercent(tariff, Month.everyDay(demandKwh)),
                  month.peakKw(),
                  Published.consumerSavingPercent(tariff.kind(), bills.size())));
        });
    SmartHome home = SmartHome.under(tariff);
    return new Comparison(List.copyOf(bills), home, Street.of(home, seed));
  }

  String name() {
    return home.tariff().kind().label();
  }
}
