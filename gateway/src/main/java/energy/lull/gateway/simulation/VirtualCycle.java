package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A dishwasher, washer or dryer. A programme that loses its power carries on from where it was.
 * Unless told otherwise, it is found loaded with the configured programme whenever it gets power.
 */
public final class VirtualCycle implements Physics {
  /** A machine that was not loaded. */
  public static final Cycle EMPTY = new Cycle(List.of());

  private static final double OF_ITS_LABEL = 0.97;
  private static final Cycle.Step SOAK = new Cycle.Step(new Power(3), Duration.ofMinutes(25));

  private final Cycle configured;
  private final List<Instant> cuts = new ArrayList<>();
  private Supplier<Cycle> loads;
  private Runs programme = Runs.NONE;
  private double secondsRun;
  private double standbyKw;
  private boolean powered;

  VirtualCycle(Cycle configured) {
    this.configured = configured;
    loads = () -> configured;
  }

  public Cycle configured() {
    return configured;
  }

  /** A gentler programme that takes longer, and soaks on standby power before its last step. */
  public Cycle eco() {
    List<Cycle.Step> steps = new ArrayList<>();
    for (Cycle.Step step :
        configured.stretchedTo(configured.duration().multipliedBy(5).dividedBy(4)).profile()) {
      steps.add(new Cycle.Step(new Power(0.7 * step.power().watts()), step.duration()));
    }
    Cycle.Step last = steps.remove(steps.size() - 1);
    Cycle.Step half =
        new Cycle.Step(last.power(), Duration.ofSeconds(last.duration().toSeconds() / 2));
    steps.addAll(List.of(half, SOAK, half));
    return new Cycle(steps);
  }

  /**
   * Says what it is found loaded with each time that it gets power anew. It then also draws standby
   * power.
   */
  public void isLoadedWith(Supplier<Cycle> next) {
    loads = next;
    standbyKw = 0.0005;
  }

  /** Someone loads it and presses start. */
  public void start(Cycle next) {
    programme = next.unbrokenFrom(Instant.EPOCH);
    secondsRun = 0;
  }

  /** Whether a programme has yet to end, with or without power. */
  public boolean isUnfinished() {
    return secondsRun < programme.duration().toSeconds() - 1e-3;
  }

  /** When a programme lost its power, other than in its first or last minute. */
  public List<Instant> cuts() {
    return List.copyOf(cuts);
  }

  @Override
  public void continueFrom(Physics earlier) {
    VirtualCycle machine = (VirtualCycle) earlier;
    programme = machine.programme;
    secondsRun = machine.secondsRun;
    powered = machine.powered;
  }

  @Override
  public double step(Instant time, double hours, Power setting, double homeKw) {
    if (setting.isOn() != powered) {
      powered = setting.isOn();
      boolean over = secondsRun >= programme.duration().minus(Times.GRACE).toSeconds();
      if (over && (secondsRun > 0 || !isUnfinished())) {
        start(powered ? loads.get() : EMPTY);
      } else if (!powered && secondsRun > Times.GRACE.toSeconds()) {
        cuts.add(time);
      }
    }
    if (!powered) {
      return 0;
    }
    double kw = OF_ITS_LABEL * programme.powerAt(position()).kw();
    secondsRun += 3600 * hours;
    return Math.max(standbyKw, kw);
  }

  @Override
  public Instant nextChange(Instant now) {
    return programme.list().stream()
        .map(Run::end)
        .filter(end -> powered && end.isAfter(position()))
        .findFirst()
        .map(end -> now.plus(Duration.between(position(), end)))
        .orElse(Instant.MAX);
  }

  private Instant position() {
    return Instant.ofEpochSecond(Math.round(secondsRun));
  }
}
