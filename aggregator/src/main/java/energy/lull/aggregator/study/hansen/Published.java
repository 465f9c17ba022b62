package energy.lull.aggregator.study.hansen;

import java.util.List;

/** The paper's figures for one case, in USD for 5,555 homes: its tables 6.2, 6.4 and 6.6. */
record Published(double profit, double savings, double movedPercent) {
  /** By {@link Alphas}, then by {@link Retail}. */
  private static final List<List<Published>> CASES =
      List.of(
          List.of(
              new Published(699.06, 400.62, 83.4),
              new Published(863.33, 606.59, 72.6),
              new Published(954.10, 326.15, 94.9)),
          List.of(
              new Published(649.78, 414.12, 80.6),
              new Published(782.79, 658.00, 70.3),
              new Published(760.51, 429.78, 87.8)),
          List.of(
              new Published(660.48, 426.66, 82.7),
              new Published(786.87, 665.63, 71.3),
              new Published(810.59, 436.93, 92.6)),
          List.of(
              new Published(872.34, 244.95, 86.1),
              new Published(1101.38, 360.28, 73.0),
              new Published(1272.45, 12.88, 95.4)));

  @SuppressWarnings("EnumOrdinal") // The enums are in the order of the paper's tables.
  static Published of(Scenario scenario) {
    return CASES.get(scenario.alphas().ordinal()).get(scenario.retail().ordinal());
  }
}
