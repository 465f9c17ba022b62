package energy.lull.aggregator.study.shen;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Willingness;
import java.util.List;

/** The types of customer under the curtailment and the shifting contract. */
record Customers(List<Willingness> curtailing, List<Willingness> shifting) {
  static final double KW_PER_MW = 1000;

  /** Where the paper's customers stop responding, and so the most that is offered. */
  static final double HIGHEST_REWARD_PER_MWH = 30;

  private static final double DISCOMFORT_PER_MW_SQUARED = 0.1;

  /**
   * Chosen curves, as the paper's are only pictures. Shifting responds more, as its text says, and
   * with flexible charging they just cover its largest bid.
   *
   * @param slope scales every curve; 1 is the base case
   */
  static Customers withSlope(double slope) {
    return new Customers(
        List.of(type(8, 60 * slope), type(10, 75 * slope), type(12, 90 * slope)),
        List.of(type(6, 80 * slope), type(8, 95 * slope), type(10, 110 * slope)));
  }

  static Willingness type(double thresholdPerMwh, double mostMw) {
    return new Willingness(
        thresholdPerMwh / KW_PER_MW,
        HIGHEST_REWARD_PER_MWH / KW_PER_MW,
        Power.ofKw(mostMw * KW_PER_MW),
        DISCOMFORT_PER_MW_SQUARED / (KW_PER_MW * KW_PER_MW));
  }
}
