package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cycle that has not started. It may start on any quarter hour, and also at the odd times that
 * matter to it: its earliest, its usual and its planned start. If it cannot be done in time, it
 * starts as soon as it can.
 */
record CycleJobLoad(
    String id,
    Cycle cycle,
    AvailableTime available,
    @Nullable String after,
    List<Instant> knownStarts)
    implements JobLoad {
  @Override
  public Instant earliestEnd() {
    return earliestStart().plus(cycle.duration());
  }

  @Override
  public Instant latestEnd() {
    return Times.later(available.doneBy(), earliestEnd());
  }

  @Override
  public Load load(Horizon horizon, int priority) {
    CycleLoad.Shape onGrid = horizon.shape(cycle.unbrokenFrom(Quarters.next(horizon.now())));
    Series profile = onGrid.profileKw();
    int from = Math.max(horizon.slotFrom(available.ready()), horizon.hasShortFirstSlot() ? 1 : 0);
    int until = horizon.slotHolding(latestEnd().minus(cycle.duration())) + profile.size();
    SlotWindow window =
        horizon.window(
            from, Math.max(from, Math.min(until, horizon.slots().count())), available.blocked());
    List<CycleLoad.Shape> alternatives =
        oddStarts()
            .map(start -> shape(start, horizon))
            .filter(
                shape ->
                    !shape.profileKw().equals(profile)
                        || !IntStream.range(shape.from(), shape.until()).allMatch(window::allows))
            .distinct()
            .toList();
    return new CycleLoad(
        id, priority, profile, onGrid.peakKw(), window, after, alternatives, false);
  }

  @Override
  public Optional<Series> rowFrom(Instant start, Horizon horizon) {
    return fits(start)
        ? Optional.of(shape(start, horizon).row(horizon.slots().count()))
        : Optional.empty();
  }

  @Override
  public Optional<Series> rowOf(Runs standing, Horizon horizon) {
    return standing.start().flatMap(start -> rowFrom(Times.later(start, horizon.now()), horizon));
  }

  @Override
  public Runs runs(Series row, Horizon horizon) {
    return oddStarts()
        .filter(start -> row.equals(shape(start, horizon).row(row.size())))
        .findFirst()
        .or(() -> horizon.runs(row).start())
        .map(cycle::unbrokenFrom)
        .orElse(Runs.NONE);
  }

  private Instant earliestStart() {
    return available.firstFit(cycle.duration());
  }

  private Stream<Instant> oddStarts() {
    return Stream.concat(knownStarts.stream().filter(this::fits), Stream.of(earliestStart()));
  }

  private boolean fits(Instant start) {
    Window run = new Window(start, start.plus(cycle.duration()));
    return !start.isBefore(available.ready())
        && !run.doneBy().isAfter(latestEnd())
        && available.isFree(run);
  }

  private CycleLoad.Shape shape(Instant start, Horizon horizon) {
    return horizon.shape(cycle.unbrokenFrom(horizon.onSlots(start)));
  }
}
