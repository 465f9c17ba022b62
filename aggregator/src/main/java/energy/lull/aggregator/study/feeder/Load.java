package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.rules.dr.Indices;

/** An appliance that a house can hold off for a step. */
sealed interface Load permits Store, Task {
  /** What it draws in this step unless it is held. */
  double wantedKw(int step);

  /** Whether comfort and deadlines allow it to wait for money. */
  boolean mayWait(int step);

  Indices indices();

  void advance(int step, boolean held);

  /** How many appliances a household puts in order. */
  int PLACES = 7;

  /** The study is one evening's limit, so no load was shed for an earlier one. */
  int SHED_LATELY = 0;
}
