package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import java.time.Instant;
import java.util.Optional;

/** One job on its way to the planner and back. */
sealed interface JobLoad permits FixedJobLoad, CycleJobLoad, RunTimeJobLoad, ChargeJobLoad {
  /** The soonest that the job can be over. */
  Instant earliestEnd();

  /** The latest that the plan may let it run. */
  Instant latestEnd();

  Load load(Horizon horizon, int priority);

  /** The same, with no time kept in hand. */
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
