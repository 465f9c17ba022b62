package energy.lull.gateway.faults;

import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The energy that has really flowed, step by step. No step crosses a quarter hour. */
final class Tally {
  private final NavigableMap<Instant, Double> kwhBy = new TreeMap<>(Map.of(Instant.EPOCH, 0.0));

  void note(Instant time, double totalKwh) {
    kwhBy.put(time, totalKwh);
  }

  double kwh(Instant from, Instant until) {
    return Math.max(0, kwhBy(until) - kwhBy(from));
  }

  double cost(Instant from, Instant until, ToDoubleFunction<Instant> pricePerKwh) {
    double cost = 0;
    for (Instant at = from; at.isBefore(until); at = Quarters.next(at)) {
      cost += kwh(at, Times.earlier(until, Quarters.next(at))) * pricePerKwh.applyAsDouble(at);
    }
    return cost;
  }

  private double kwhBy(Instant time) {
    Map.Entry<Instant, Double> before = kwhBy.floorEntry(time);
    Map.Entry<Instant, Double> after = kwhBy.higherEntry(time);
    if (after == null) {
      return before.getValue();
    }
    double share =
        (double) Duration.between(before.getKey(), time).toSeconds()
            / Duration.between(before.getKey(), after.getKey()).toSeconds();
    return before.getValue() + share * (after.getValue() - before.getValue());
  }
}
