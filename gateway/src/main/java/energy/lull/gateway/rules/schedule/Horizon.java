package energy.lull.gateway.rules.schedule;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The slots of one plan, and the conversion between slots and clock time. */
public final class Horizon {
  private final Instant now;
  private final Instant firstQuarter;
  private final Slots slots;

  Horizon(Instant now, Instant end) {
    this.now = now;
    this.firstQuarter = Quarters.floor(now);
    Instant start = backToQuarter(now);
    double firstMinutes = Duration.between(start, Quarters.next(now)).toSeconds() / 60.0;
    this.slots =
        new Slots(
            start,
            slotHolding(Quarters.ceiling(end)),
            (int) Quarters.LENGTH.toMinutes(),
            firstMinutes);
  }

  /** A moment just after a quarter hour counts as that quarter hour. */
  static Instant backToQuarter(Instant time) {
    Instant quarter = Quarters.floor(time);
    return Times.isNegligible(Duration.between(quarter, time)) ? quarter : time;
  }

  static Dwell dwell(Duration minOn, Duration minOff, boolean isOn, Instant since, Slots slots) {
    double forMinutes =
        Math.max(0, Duration.between(backToQuarter(since), slots.start()).toSeconds() / 60.0);
    return new Dwell(wholeSlots(minOn), wholeSlots(minOff), isOn, forMinutes);
  }

  private static int wholeSlots(Duration time) {
    return (int) Math.ceil((double) time.toSeconds() / Quarters.LENGTH.toSeconds());
  }

  Slots slots() {
    return slots;
  }

  Instant now() {
    return now;
  }

  boolean hasShortFirstSlot() {
    return slots.firstMinutes() < slots.minutes();
  }

  int slotHolding(Instant time) {
    return (int)
        Math.max(
            0,
            (time.getEpochSecond() - firstQuarter.getEpochSecond()) / Quarters.LENGTH.toSeconds());
  }

  /** The first slot that does not begin before an instant. Now is the beginning of slot 0. */
  int slotFrom(Instant time) {
    return time.isAfter(now) ? slotHolding(Quarters.ceiling(time)) : 0;
  }

  /** A start time, aligned with the slots. */
  Instant onSlots(Instant start) {
    return start.isAfter(now) ? start : slots.start();
  }

  /** The slots that lie wholly inside a span and touch none of the blocked ones. */
  SlotWindow window(Window span, List<Window> blocked) {
    int from = Math.min(slotFrom(span.notBefore()), slots.count());
    return window(from, Math.max(from, slotHolding(span.doneBy())), blocked);
  }

  SlotWindow window(int from, int until, List<Window> blocked) {
    Set<Integer> quiet =
        IntStream.range(from, until)
            .filter(slot -> blocked.stream().anyMatch(span(slot)::overlaps))
            .boxed()
            .collect(Collectors.toSet());
    return new SlotWindow(from, until, quiet);
  }

  /** Unbroken runs as mean power per slot, less a last few seconds that spill into a new slot. */
  CycleLoad.Shape shape(Runs runs) {
    int from = slotHolding(runs.start().orElseThrow());
    int until =
        Math.max(from + 1, slotHolding(Quarters.ceiling(backToQuarter(runs.end().orElseThrow()))));
    Series mean = Series.of(until - from, i -> meanKw(runs, span(from + i)));
    return new CycleLoad.Shape(
        from,
        mean,
        Series.of(until - from, i -> Math.max(mean.get(i), peakKw(runs, span(from + i)))));
  }

  /** The power that runs have in each slot that they touch. */
  Series levels(Runs runs) {
    double[] row = new double[slots.count()];
    for (Run run : runs.from(now).list()) {
      int until = Math.min(row.length, slotHolding(Quarters.ceiling(run.end())));
      Arrays.fill(row, Math.min(slotHolding(run.start()), until), until, run.power().kw());
    }
    return Series.of(row);
  }

  /** A row as runs from now on, in the whole watts that devices take. */
  Runs runs(Series row) {
    List<Run> runs = new ArrayList<>();
    for (int slot = 0; slot < row.size(); slot++) {
      Power power = new Power(Math.ceil(1000 * row.get(slot) - 1e-6));
      if (power.isOn()) {
        runs.add(new Run(slots.startOf(slot), slots.startOf(slot + 1), power));
      }
    }
    return new Runs(runs).from(now);
  }

  /** Commands by the time from which each holds. */
  <T> NavigableMap<Instant, T> byTime(IntFunction<T> bySlot, T afterwards) {
    NavigableMap<Instant, T> all = new TreeMap<>();
    for (int slot = 0; slot < slots.count(); slot++) {
      T command = bySlot.apply(slot);
      if (slot == 0 || !command.equals(all.lastEntry().getValue())) {
        all.put(slots.startOf(slot), command);
      }
    }
    all.put(slots.startOf(slots.count()), afterwards);
    return all;
  }

  private static double peakKw(Runs runs, Window span) {
    return runs.list().stream()
        .filter(run -> run.span().overlaps(span))
        .mapToDouble(run -> run.power().kw())
        .max()
        .orElse(0);
  }

  private static double meanKw(Runs runs, Window span) {
    double kw =
        runs.from(span.notBefore()).until(span.doneBy()).kwh() * 3600 / span.duration().toSeconds();
    return Math.round(kw * 1e6) / 1e6;
  }

  private Window span(int slot) {
    return new Window(slots.startOf(slot), slots.startOf(slot + 1));
  }
}
