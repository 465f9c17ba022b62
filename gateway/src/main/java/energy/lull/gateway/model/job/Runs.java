package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Runs in order of time, none empty and none overlapping; neighbours at one power are joined. */
public record Runs(List<Run> list) {
  public static final Runs NONE = new Runs(List.of());

  public Runs {
    List<Run> joined = new ArrayList<>();
    for (Run run : list) {
      int last = joined.size() - 1;
      if (!run.end().isAfter(run.start())) {
        continue;
      }
      if (last >= 0
          && joined.get(last).end().equals(run.start())
          && joined.get(last).power().equals(run.power())) {
        joined.set(last, new Run(joined.get(last).start(), run.end(), run.power()));
      } else {
        joined.add(run);
      }
    }
    list = List.copyOf(joined);
  }

  public static Runs of(Instant start, Instant end, Power power) {
    return new Runs(List.of(new Run(start, end, power)));
  }

  public boolean isEmpty() {
    return list.isEmpty();
  }

  public Optional<Instant> start() {
    return isEmpty() ? Optional.empty() : Optional.of(list.get(0).start());
  }

  public Optional<Instant> end() {
    return isEmpty() ? Optional.empty() : Optional.of(list.get(list.size() - 1).end());
  }

  /** The time spent running, pauses left out. */
  public Duration duration() {
    return list.stream().map(Run::duration).reduce(Duration.ZERO, Duration::plus);
  }

  public double kwh() {
    return list.stream().mapToDouble(Run::kwh).sum();
  }

  public Power powerAt(Instant time) {
    return list.stream()
        .filter(run -> run.span().contains(time))
        .findFirst()
        .map(Run::power)
        .orElse(Power.ZERO);
  }

  /** The unbroken stretches, whatever the power does within each. */
  public List<Window> stretches() {
    List<Run> level =
        list.stream().map(run -> new Run(run.start(), run.end(), Power.ZERO)).toList();
    return new Runs(level).list.stream().map(Run::span).toList();
  }

  /** These runs, followed by later ones. */
  public Runs plus(Runs later) {
    return new Runs(Stream.concat(list.stream(), later.list.stream()).toList());
  }

  public Runs from(Instant time) {
    return new Runs(
        list.stream()
            .map(run -> new Run(Times.later(run.start(), time), run.end(), run.power()))
            .toList());
  }

  public Runs until(Instant time) {
    return new Runs(
        list.stream()
            .map(run -> new Run(run.start(), Times.earlier(run.end(), time), run.power()))
            .toList());
  }

  /** These runs, cut off once they have delivered so much. */
  public Runs upTo(Energy energy) {
    double left = energy.kwh();
    for (Run run : list) {
      if (run.kwh() > left) {
        return until(run.start().plus(new Energy(left).timeAt(run.power())));
      }
      left -= run.kwh();
    }
    return this;
  }

  /** The same times at other powers. */
  public Runs at(UnaryOperator<Power> power) {
    return new Runs(
        list.stream()
            .map(run -> new Run(run.start(), run.end(), power.apply(run.power())))
            .toList());
  }

  public Runs without(Predicate<Run> unwanted) {
    return new Runs(list.stream().filter(unwanted.negate()).toList());
  }

  /** The same runs one straight after another, from a start. */
  public Runs unbrokenFrom(Instant start) {
    List<Run> moved = new ArrayList<>();
    Instant at = start;
    for (Run run : list) {
      moved.add(new Run(at, at.plus(run.duration()), run.power()));
      at = at.plus(run.duration());
    }
    return new Runs(moved);
  }
}
