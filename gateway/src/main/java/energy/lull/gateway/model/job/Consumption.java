package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a job's device has measured.
 *
 * @param runs the mean power over the time that it was on, up to the last reading
 * @param idle at or below this it is on standby
 * @param guessedKwh the part of the runs that fills a gap in the readings
 * @param whole whether it was seen from its beginning and without a gap
 */
public record Consumption(
    Runs runs, Mark last, Power idle, EnergyBasis basis, double guessedKwh, boolean whole) {
  /** A shorter pause counts as part of the run, as when a drum turns and stops. */
  private static final Duration SHORTEST_REST = Duration.ofMinutes(1);

  /**
   * The last reading.
   *
   * @param power is taken to go on until {@code goodUntil}
   * @param counterKwh where the device's own counter stood
   */
  public record Mark(Instant at, Power power, Instant goodUntil, @Nullable Double counterKwh) {}

  public boolean isIdle(Run run) {
    return run.power().watts() <= idle.watts();
  }

  public boolean isDrawing() {
    return last.power().watts() > idle.watts();
  }

  /**
   * The measured runs, extended at the last reading's power for as long as that reading is valid.
   */
  Runs over(Runs switchedOn) {
    return runs.plus(switchedOn.from(last.at()).until(last.goodUntil()).at(any -> last.power()));
  }

  /**
   * Appends runs. Readings come every few seconds, so neighbours are merged unless they lie in
   * different time steps, or one of them is standby.
   */
  public Runs runsWith(Runs later, Duration step) {
    List<Run> all = new ArrayList<>(runs.list());
    for (Run run : later.list()) {
      for (Instant from = run.start(); from.isBefore(run.end()); ) {
        Instant stepBegan =
            Instant.ofEpochSecond(from.getEpochSecond() / step.toSeconds() * step.toSeconds());
        Run part = new Run(from, Times.earlier(run.end(), stepBegan.plus(step)), run.power());
        append(all, part, stepBegan);
        from = part.end();
      }
    }
    return new Runs(all);
  }

  private void append(List<Run> all, Run run, Instant stepBegan) {
    Run joined = run;
    while (!all.isEmpty() && joins(all, joined, stepBegan)) {
      Run before = all.remove(all.size() - 1);
      joined = Run.of(before.start(), joined.end(), before.kwh() + joined.kwh());
    }
    all.add(joined);
  }

  private boolean joins(List<Run> all, Run run, Instant stepBegan) {
    Run before = all.get(all.size() - 1);
    boolean shortRest =
        isIdle(before)
            && all.size() > 1
            && !isIdle(all.get(all.size() - 2))
            && before.duration().compareTo(SHORTEST_REST) < 0;
    return before.end().equals(run.start())
        && !before.start().isBefore(stepBegan)
        && (isIdle(before) == isIdle(run) || shortRest);
  }
}
