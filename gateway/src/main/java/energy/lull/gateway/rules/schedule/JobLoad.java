package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import java.time.Instant;
import java.util.Optional;

/** Converts one job to a load for the planner, and the planner's answer back to runs. */
sealed interface JobLoad permits FixedJobLoad, CycleJobLoad, RunTimeJobLoad, ChargeJobLoad {
  /** The soonest that the job can be over. */
  Instant earliestEnd();

  /** The latest that the plan may let it run. */
  Instant latestEnd();

  Load load(Horizon horizon, int priority);

  /** The same, without a margin before the deadline. */
  default JobLoad withoutMargin() {
    return this;
  }

  /** The row in which the job would start at an instant and run unbroken. */
  Optional<Series> rowFrom(Instant start, Horizon horizon);

  /** The row in which the job keeps the runs that it has. */
  default Optional<Series> rowOf(Runs standing, Horizon horizon) {
    return Optional.of(horizon.levels(standing));
  }

  /** The planner's row as exact runs. */
  Runs runs(Series row, Horizon horizon);
}
