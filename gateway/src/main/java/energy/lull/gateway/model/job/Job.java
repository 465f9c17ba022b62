package energy.lull.gateway.model.job;

import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One run of an appliance: what was asked for, and how far it has come.
 *
 * @param consumption null until its device has measured it, and for a device that cannot
 */
public record Job(
    String id,
    String appliance,
    JobSpec spec,
    JobState state,
    Progress progress,
    @Nullable Consumption consumption,
    @Nullable Deal deal) {
  /**
   * A cycle that still draws power after its duration is expected to go on for this much longer.
   */
  private static final Duration OVERRUN = Duration.ofMinutes(5);

  private static final Pattern REQUESTED = Pattern.compile("-asked-\\d{4}(-\\d+)?$");

  public static Job planned(String id, String appliance, JobSpec spec) {
    return new Job(id, appliance, spec, JobState.PLANNED, Progress.NONE, null, null);
  }

  /** Whether a person made it. A scheduled job whose deadline they moved is only {@code asked}. */
  public boolean isRequested() {
    return spec.asked() && REQUESTED.matcher(id).find();
  }

  public Demand demand() {
    return spec.demand();
  }

  public Window window() {
    return spec.window();
  }

  public boolean isInterruptible() {
    return demand().isInterruptible();
  }

  /** Whether it has begun, and must run to its end. */
  public boolean isMidCycle() {
    return !isInterruptible() && state.isUnderWay();
  }

  /** Whether it is a cycle that has power now, and so must not be cut. */
  public boolean isPoweredCycle() {
    return !isInterruptible() && progress.power().isOn();
  }

  /** Whether its device's readings, and not the clock, tell how much of its energy has arrived. */
  public boolean isMeasuredCharge() {
    return demand().isCountedInEnergy() && consumption != null;
  }

  /** When its device was on, and at which setting. */
  public Runs switchedOn(Instant now) {
    return progress.until(now);
  }

  /** What the appliance has drawn for this job: as measured, and failing that as commanded. */
  public Runs ran(Instant now) {
    return consumption == null
        ? drawn(now)
        : demand().work(drawn(now), consumption::isIdle).until(now);
  }

  /** What a job that is over has drawn. */
  public Runs ran() {
    return ran(progress.since());
  }

  /** Like {@link #ran}, with its standby. */
  public Runs drawn(Instant now) {
    Runs on = switchedOn(now);
    return consumption == null
        ? demand().drawn(on)
        : consumption.over(on).plus(unmeasured(consumption, on));
  }

  /** The energy that was estimated from the command, for lack of readings. */
  public double guessedKwh(Instant now) {
    return consumption == null
        ? ran(now).kwh()
        : Math.min(
            ran(now).kwh(),
            consumption.guessedKwh() + unmeasured(consumption, switchedOn(now)).kwh());
  }

  /** Where most of its energy comes from. */
  public EnergyBasis basis(Instant now) {
    return consumption == null || guessedKwh(now) > ran(now).kwh() / 2
        ? EnergyBasis.COMMAND
        : consumption.basis();
  }

  /** A charge is counted in energy. A cycle or a runtime is counted in time with power. */
  public Demand remaining(Instant now) {
    if (consumption == null || demand().isCountedInEnergy()) {
      return demand().remainingAfter(ran(now));
    }
    Runs on = switchedOn(now);
    if (isInterruptible()) {
      return demand().remainingAfter(on);
    }
    Runs ran = ran(now);
    Demand left = demand().remainingAfter(ran.start().map(on::from).orElse(on));
    boolean overruns =
        !Times.isNegligible(ran.duration().minus(demand().duration()))
            && Times.isNegligible(restedFor(now));
    return left.duration().isZero()
            && !ran.isEmpty()
            && (overruns
                || (consumption.isDrawing() && now.isBefore(consumption.last().goodUntil())))
        ? new Cycle(List.of(new Cycle.Step(ran.list().get(ran.list().size() - 1).power(), OVERRUN)))
        : left;
  }

  /** How long it has been powered but idle. */
  public Duration restedFor(Instant now) {
    Runs on = switchedOn(now);
    return ran(now).end().map(on::from).orElse(on).duration();
  }

  public Job with(JobSpec next) {
    return new Job(id, appliance, next, state, progress, consumption, deal);
  }

  public Job with(JobState next) {
    return new Job(id, appliance, spec, next, progress, consumption, deal);
  }

  public Job with(Progress next) {
    return new Job(id, appliance, spec, state, next, consumption, deal);
  }

  public Job withConsumption(@Nullable Consumption next) {
    return new Job(id, appliance, spec, state, progress, next, deal);
  }

  public Job withDeal(@Nullable Deal next) {
    return new Job(id, appliance, spec, state, progress, consumption, next);
  }

  /** The same job, as if it had never had power. */
  public Job unstarted() {
    return new Job(id, appliance, spec, JobState.PLANNED, Progress.NONE, null, deal);
  }

  /** What it is taken to have drawn since its last reading expired. */
  private Runs unmeasured(Consumption measured, Runs on) {
    Instant expired = measured.last().goodUntil();
    Runs since = on.from(expired);
    return since.isEmpty()
        ? Runs.NONE
        : demand()
            .remainingAfter(demand().isCountedInEnergy() ? measured.over(on) : on.until(expired))
            .drawn(since);
  }
}
