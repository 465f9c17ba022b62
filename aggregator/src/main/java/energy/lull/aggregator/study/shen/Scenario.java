package energy.lull.aggregator.study.shen;

import java.util.List;

/**
 * One of the five cases in section V of the paper.
 *
 * @param bidsMw from its table I
 * @param slope of the response curves, relative to the base case
 * @param paper its fair point, in dollars
 */
record Scenario(String name, List<Integer> bidsMw, double slope, Gains paper) {
  private static final List<Integer> BASE_BIDS_MW = List.of(438, 256, 441, 463, 401, 301, 383);

  /** The base case comes first. */
  static final List<Scenario> ALL =
      List.of(
          new Scenario("Base", BASE_BIDS_MW, 1, new Gains(41_358.65, 48_902.13)),
          new Scenario(
              "1: larger bids",
              List.of(396, 552, 478, 350, 431, 343, 441),
              1,
              new Gains(42_683.94, 55_567.79)),
          new Scenario(
              "2: uneven bids",
              List.of(318, 435, 453, 149, 590, 571, 105),
              1,
              new Gains(39_658.23, 48_534.44)),
          new Scenario("3: more sensitive", BASE_BIDS_MW, 1.25, new Gains(36_562.23, 51_892.05)),
          new Scenario("4: less sensitive", BASE_BIDS_MW, 0.8, new Gains(40_719.36, 49_916.45)));
}
