package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job that leaves the planner no choice: it is running, promised, or switched on by hand. */
record FixedJobLoad(String id, Demand demand, Instant start, @Nullable String after)
    implements JobLoad {
  @Override
  public Instant earliestEnd() {
    return start.plus(demand.duration());
  }

  @Override
  public Instant latestEnd() {
    return earliestEnd();
  }

  @Override
  public Load load(Horizon horizon, int priority) {
    CycleLoad.Shape shape = horizon.shape(demand.unbrokenFrom(start));
    return new CycleLoad(
        id,
        priority,
        shape.profileKw(),
        shape.peakKw(),
        new SlotWindow(shape.from(), shape.until()),
        after,
        List.of(),
        true);
  }

  @Override
  public Optional<Series> rowFrom(Instant other, Horizon horizon) {
    return Optional.empty();
  }

  @Override
  public Optional<Series> rowOf(Runs standing, Horizon horizon) {
    return Optional.empty();
  }

  @Override
  public Runs runs(Series row, Horizon horizon) {
    return demand.unbrokenFrom(start);
  }
}
