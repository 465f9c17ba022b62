package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a runtime job. The planner deals in whole slots, so the time that it gives too
 * much is cut from the end of a stretch that can spare it.
 *
 * @param since when the load last went on, if it {@code isOn}, or else off
 * @param previous the job of the same appliance that may end within a minimum pause of this one
 * @param followed whether a job may continue this one's last run
 */
record RunTimeJobLoad(
    String id,
    RunTime left,
    AvailableTime available,
    boolean isOn,
    Instant since,
    @Nullable String previous,
    boolean followed)
    implements JobLoad {
  RunTimeJobLoad(String id, RunTime left, AvailableTime available, boolean isOn, Instant since) {
    this(id, left, available, isOn, since, null, false);
  }

  @Override
  public Instant earliestEnd() {
    return Times.earlier(available.doneBy(), available.ready().plus(left.wanted()));
  }

  @Override
  public Instant latestEnd() {
    return available.doneBy();
  }

  @Override
  public Load load(Horizon horizon, int priority) {
    Dwell dwell = Horizon.dwell(left.minOn(), left.minOff(), isOn, since, horizon.slots());
    double slotMinutes = horizon.slots().minutes();
    double owed = dwell.minOnSlots() * slotMinutes - (isOn ? dwell.forMinutes() : 0);
    double wanted =
        minutes(
            Times.isNegligible(left.wanted()) ? left.wanted() : left.wanted().minus(Times.GRACE));
    double minutes = Math.max(wanted, owed);
    if (!horizon.hasShortFirstSlot()) {
      minutes = Math.ceil(minutes / slotMinutes) * slotMinutes;
    }
    SlotWindow window =
        horizon.window(new Window(available.ready(), available.doneBy()), available.blocked());
    return new RuntimeLoad(id, priority, left.power().kw(), minutes, window, dwell, previous);
  }

  @Override
  public Optional<Series> rowFrom(Instant start, Horizon horizon) {
    Instant first = horizon.slots().startOf(horizon.slotFrom(start));
    return Optional.of(horizon.levels(left.unbrokenFrom(first)));
  }

  @Override
  public Runs runs(Series row, Horizon horizon) {
    List<Run> runs = new ArrayList<>(horizon.runs(row).list());
    Duration surplus = new Runs(runs).duration().minus(left.wanted());
    for (int i = runs.size() - 1; i >= 0 && surplus.compareTo(Duration.ZERO) > 0; i--) {
      Run run = runs.get(i);
      if (followed && run.end().equals(available.doneBy())) {
        // A gap before the next job's run would be a pause that is too short.
        Duration spare =
            run.start().equals(horizon.now())
                ? Duration.ZERO
                : Duration.between(run.start().plus(left.minOn()), run.end());
        Duration cut =
            spare.isNegative() ? Duration.ZERO : Collections.min(List.of(spare, surplus));
        surplus = surplus.minus(cut);
        runs.set(i, new Run(run.start().plus(cut), run.end(), run.power()));
        continue;
      }
      Instant began = isOn && run.start().equals(horizon.now()) ? since : run.start();
      Instant least = Times.later(run.start(), began.plus(left.minOn()));
      Instant end = Times.earlier(run.end(), Times.later(least, run.end().minus(surplus)));
      surplus = surplus.minus(Duration.between(end, run.end()));
      runs.set(i, new Run(run.start(), end, run.power()));
    }
    return new Runs(runs);
  }

  private static double minutes(Duration time) {
    return time.toSeconds() / 60.0;
  }
}
