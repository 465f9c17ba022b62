package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** A programme that runs unbroken once started, such as a dishwasher's. */
public record Cycle(List<Step> profile) implements Demand {
  private static final double LEAST_KWH = 0.002;
  private static final Duration SHORTEST = Duration.ofSeconds(10);

  /** One stage of the programme. */
  public record Step(Power power, Duration duration) {}

  public Cycle {
    profile = List.copyOf(profile);
  }

  @Override
  public String kind() {
    return "cycle";
  }

  @Override
  public Power peak() {
    return new Power(profile.stream().mapToDouble(step -> step.power().watts()).max().orElse(0));
  }

  @Override
  public boolean isInterruptible() {
    return false;
  }

  @Override
  public Runs unbrokenFrom(Instant start) {
    List<Run> runs = new ArrayList<>();
    Instant at = start;
    for (Step step : profile) {
      runs.add(new Run(at, at.plus(step.duration()), step.power()));
      at = at.plus(step.duration());
    }
    return new Runs(runs);
  }

  @Override
  public Cycle remainingAfter(Runs ran) {
    Runs rest = unbrokenFrom(Instant.EPOCH).from(Instant.EPOCH.plus(ran.duration()));
    return new Cycle(
        rest.list().stream().map(run -> new Step(run.power(), run.duration())).toList());
  }

  /** The programme advances only while it has power, and draws nothing once it is over. */
  @Override
  public Runs drawn(Runs switchedOn) {
    Runs drawn = Runs.NONE;
    for (Run on : switchedOn.list()) {
      drawn = drawn.plus(remainingAfter(drawn).unbrokenFrom(on.start()).until(on.end()));
    }
    return drawn;
  }

  /**
   * The runs from the first real draw to the last, soaks included. Empty if it only drew for a
   * moment, as a door lock does.
   */
  @Override
  public Runs work(Runs measured, Predicate<Run> isIdle) {
    Runs active = measured.without(isIdle);
    return active.kwh() < LEAST_KWH || active.duration().compareTo(SHORTEST) < 0
        ? Runs.NONE
        : measured.from(active.start().orElseThrow()).until(active.end().orElseThrow());
  }

  /** The same programme with every step longer or shorter in proportion. */
  public Cycle stretchedTo(Duration total) {
    double factor = (double) total.toSeconds() / duration().toSeconds();
    ToLongFunction<Instant> stretched = time -> Math.round(time.getEpochSecond() * factor);
    return new Cycle(
        unbrokenFrom(Instant.EPOCH).list().stream()
            .map(
                run ->
                    new Step(
                        run.power(),
                        Duration.ofSeconds(
                            stretched.applyAsLong(run.end()) - stretched.applyAsLong(run.start()))))
            .toList());
  }
}
