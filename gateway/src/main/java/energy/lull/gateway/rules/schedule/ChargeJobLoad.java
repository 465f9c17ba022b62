package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is left of an energy job. If its window is too short, it gets full power until it is done,
 * past the deadline. The planner is asked for the nearest amount that whole slots can give, and the
 * last run is cut to fit.
 *
 * @param trialFrom for a car whose speed is unknown, the earliest time for a trial run
 * @param crumb the last moments of a running charge that reach into a further slot. They are added
 *     to its last run, since the planner would give them a whole slot at the lowest power.
 */
record ChargeJobLoad(
    String id,
    Charge left,
    AvailableTime available,
    CarMargin margin,
    @Nullable Instant trialFrom,
    Duration crumb,
    Instant now)
    implements JobLoad {

  @Override
  public JobLoad withoutMargin() {
    return new ChargeJobLoad(id, left, available, CarMargin.NONE, trialFrom, crumb, now);
  }

  @Override
  public Instant earliestEnd() {
    return available.endOfFirst(left.duration(), now);
  }

  @Override
  public Instant latestEnd() {
    return Times.later(available.doneBy(), earliestEnd());
  }

  @Override
  public Load load(Horizon horizon, int priority) {
    if (left.slowest().equals(left.fastest())) {
      RunTime time = new RunTime(left.fastest(), left.duration(), Duration.ZERO, Duration.ZERO);
      return new RunTimeJobLoad(
              id,
              time,
              new AvailableTime(available.ready(), plannedEnd(), available.blocked()),
              false,
              Instant.EPOCH)
          .load(horizon, priority);
    }
    return new EnergyLoad(
        id,
        priority,
        reachableKwh(horizon),
        left.slowest().kw(),
        left.fastest().kw(),
        window(horizon));
  }

  @Override
  public Optional<Series> rowFrom(Instant start, Horizon horizon) {
    Slots slots = horizon.slots();
    double[] row = new double[slots.count()];
    double kwh = reachableKwh(horizon);
    int first = horizon.slotFrom(start);
    int end = first;
    for (double most = 0; most < kwh - 1e-9 && end < row.length; end++) {
      most += left.fastest().kw() * slots.hours(end);
      row[end] = left.slowest().kw();
    }
    kwh -= slots.kwh(Series.of(row));
    for (int slot = first; slot < end && kwh > 0; slot++) {
      double extraKw = Math.min(left.fastest().kw() - left.slowest().kw(), kwh / slots.hours(slot));
      row[slot] += extraKw;
      kwh -= extraKw * slots.hours(slot);
    }
    return Optional.of(Series.of(row));
  }

  @Override
  public Runs runs(Series row, Horizon horizon) {
    Runs whole = horizon.runs(row);
    Runs planned =
        whole
            .end()
            .filter(end -> !crumb.isZero())
            .map(
                end -> whole.plus(new Runs(List.of(new Run(end, end.plus(crumb), left.fastest())))))
            .orElse(whole);
    return trial()
        .filter(
            run -> planned.start().filter(run.start().plus(Quarters.LENGTH)::isBefore).isPresent())
        .map(run -> new Runs(List.of(run)).plus(planned))
        .orElse(planned)
        .upTo(left.wanted());
  }

  /** A trial run uses only a small part of its slot. */
  @Override
  public Optional<Series> rowOf(Runs standing, Horizon horizon) {
    Instant from =
        standing.stretches().stream()
            .findFirst()
            .filter(first -> standing.stretches().size() > 1 && first.duration().equals(Cars.TRIAL))
            .map(Window::doneBy)
            .orElse(now);
    return Optional.of(horizon.levels(standing.from(from)));
  }

  private Instant plannedEnd() {
    return Times.later(available.doneBy().minus(margin.of(left)), earliestEnd());
  }

  /**
   * A short run at full power, at the last time from which the slowest car would still be ready.
   */
  private Optional<Run> trial() {
    Duration slowly = margin.forTheSlowestCar(left).orElse(null);
    if (trialFrom == null || slowly == null) {
      return Optional.empty();
    }
    Instant latest = Quarters.floor(available.doneBy().minus(slowly));
    Instant start =
        new AvailableTime(
                Times.later(available.ready(), Times.later(trialFrom, latest)),
                available.doneBy(),
                available.blocked())
            .firstFit(Cars.TRIAL);
    return Optional.of(new Run(start, start.plus(Cars.TRIAL), left.fastest()));
  }

  private SlotWindow window(Horizon horizon) {
    return horizon.window(new Window(available.ready(), plannedEnd()), available.blocked());
  }

  private double reachableKwh(Horizon horizon) {
    Slots slots = horizon.slots();
    double hours =
        IntStream.range(0, slots.count())
            .filter(window(horizon)::allows)
            .mapToDouble(slots::hours)
            .sum();
    double mostKwh = hours * left.fastest().kw();
    if (earliestEnd().isAfter(available.doneBy())) {
      return mostKwh;
    }
    double wantedKwh = left.wanted().kwh() - left.fastest().kw() * crumb.toSeconds() / 3600;
    double slotHours = slots.minutes() / 60.0;
    double fewestHours =
        Math.min(hours, Math.ceil(wantedKwh / left.fastest().kw() / slotHours - 1e-9) * slotHours);
    return Math.min(mostKwh, Math.max(wantedKwh, fewestHours * left.slowest().kw()));
  }
}
