package energy.lull.aggregator.study.shen;

import java.util.List;
import java.util.random.RandomGenerator;

/** The trades of a day. */
record Portfolio(List<Trade> trades) {
  /** On the forecast prices and the mean delivery. */
  Gains expected() {
    return trades.stream()
        .map(trade -> trade.gainsAt(trade.call().forecastPerMwh()))
        .reduce(Gains.NONE, Gains::plus);
  }

  /** On the actual prices and a drawn delivery. */
  Gains settled(Customers customers, RandomGenerator random) {
    return trades.stream()
        .map(trade -> trade.delivered(customers, random).gainsAt(trade.call().actualPerMwh()))
        .reduce(Gains.NONE, Gains::plus);
  }
}
