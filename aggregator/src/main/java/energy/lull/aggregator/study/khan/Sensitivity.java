package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;

/** The three types of consumer without a planner, of Khan's section 8.1. */
enum Sensitivity {
  NONE("Not sensitive", 0.2),
  MODERATE("Moderately sensitive", 0.5),
  HIGH("Very sensitive", 0.3);

  final String label;

  /** Its part of the mixed scenario. */
  final double share;

  Sensitivity(String label, double share) {
    this.label = label;
    this.share = share;
  }

  /** The paper has people try harder under the quadratic price. The market's counts as linear. */
  Series useKwh(Series usualKwh, Tariff tariff) {
    boolean steep = tariff.kind() == Tariff.Kind.QUADRATIC;
    Habit habit =
        switch (this) {
          case NONE -> new Habit(0, 0);
          case MODERATE -> new Habit(steep ? 0.1 : 0, 0.1);
          case HIGH -> steep ? new Habit(0.1, 0.2) : new Habit(0.05, 0.1);
        };
    return habit.applyTo(usualKwh, tariff.announced());
  }
}
