package energy.lull.gateway.rules.cycles;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A cycle as it was measured, in steps of five minutes. */
public record SeenCycle(Instant start, Cycle profile) {
  /** How many of an appliance's cycles are kept for learning. */
  public static final int REMEMBERED = 5;

  private static final Duration STEP = Duration.ofMinutes(5);

  /**
   * Resamples runs into steps. No step has zero power, which would read as an interruption, and a
   * short last step is merged into the one before.
   */
  public static SeenCycle of(Runs runs) {
    Instant start = runs.start().orElseThrow();
    long count = Math.max(1, runs.duration().dividedBy(STEP));
    List<Cycle.Step> steps = new ArrayList<>();
    for (long step = 1; step <= count; step++) {
      Instant from = start.plus(STEP.multipliedBy(step - 1));
      Instant until = step == count ? runs.end().orElseThrow() : from.plus(STEP);
      Run mean = Run.of(from, until, runs.from(from).until(until).kwh());
      steps.add(
          new Cycle.Step(new Power(Math.max(1, Math.rint(mean.power().watts()))), mean.duration()));
    }
    return new SeenCycle(start, new Cycle(steps));
  }

  public Instant end() {
    return start.plus(profile.duration());
  }

  public double kwh() {
    return profile.unbrokenFrom(start).kwh();
  }

  /**
   * The cycle to plan with: the median by length, or the longer of two. One odd programme, or two
   * loads in a row, then change nothing.
   */
  public static Optional<Cycle> typical(List<SeenCycle> recent) {
    return recent.stream()
        .map(SeenCycle::profile)
        .sorted(Comparator.comparing(Cycle::duration))
        .skip(recent.size() / 2)
        .findFirst();
  }
}
