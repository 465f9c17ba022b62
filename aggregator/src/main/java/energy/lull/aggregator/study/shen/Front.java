package energy.lull.aggregator.study.shen;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Portfolios of which none is beaten in both objectives, by rising profit. Never empty. */
record Front(List<Portfolio> portfolios) {
  static Front among(List<Portfolio> candidates) {
    List<Portfolio> byFallingProfit =
        candidates.stream()
            .sorted(
                Comparator.comparing(
                    Portfolio::expected,
                    Comparator.comparingDouble(Gains::profit)
                        .thenComparingDouble(Gains::welfare)
                        .reversed()))
            .toList();
    Deque<Portfolio> unbeaten = new ArrayDeque<>();
    for (Portfolio each : byFallingProfit) {
      if (unbeaten.isEmpty()
          || each.expected().welfare() > unbeaten.getFirst().expected().welfare()) {
        unbeaten.addFirst(each);
      }
    }
    return new Front(List.copyOf(unbeaten));
  }

  List<Gains> gains() {
    return portfolios.stream().map(Portfolio::expected).toList();
  }

  Gains mostWelfare() {
    return portfolios.get(0).expected();
  }

  Gains mostProfit() {
    return portfolios.get(portfolios.size() - 1).expected();
  }

  /** Where the side that gains less, as a part of its range over the front, gains most. */
  Portfolio fair() {
    return Collections.max(
        portfolios, Comparator.comparingDouble(each -> smallerGain(each.expected())));
  }

  private double smallerGain(Gains gains) {
    return Math.min(
        part(gains.profit(), mostWelfare().profit(), mostProfit().profit()),
        part(gains.welfare(), mostProfit().welfare(), mostWelfare().welfare()));
  }

  private static double part(double value, double least, double most) {
    return most > least ? (value - least) / (most - least) : 1;
  }
}
