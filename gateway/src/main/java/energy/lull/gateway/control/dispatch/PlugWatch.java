package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.cycles.CycleDetector;
import energy.lull.gateway.rules.cycles.Idleness;
import energy.lull.gateway.rules.cycles.SeenCycle;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Delays an ordinary appliance on a metering plug. A person presses start, the plug is switched off
 * until the planned time, and the job ends when the machine is idle again. If it is unclear whether
 * a cycle has only just begun, it is not interrupted.
 */
public final class PlugWatch {
  /** Power must last this long to count as a start. */
  private static final Duration SURE = Duration.ofSeconds(5);

  /** How long to wait for a plan before switching off, since the plan may be to run at once. */
  private static final Duration PLAN_WAIT = Duration.ofSeconds(5);

  /** With the 45 s that detection may take, no cycle is interrupted after its first minute. */
  private static final Duration LAST_CUT = Duration.ofSeconds(15);

  private static final Duration RESUMES_WITHIN = Duration.ofMinutes(10);

  /**
   * After giving up, no start is delayed for this long, so that a person can restart the machine.
   */
  private static final Duration GIVEN_UP_AFTER = Duration.ofHours(12);

  /** Whether the plug should be off. */
  public enum Hold {
    NONE,
    CUT,
    /** It stays off, but is not switched off again if it is found on. */
    KEEP
  }

  private final Power threshold;
  private final Actuator actuator;
  private final PlugJobs jobs;
  private final CycleDetector detector;
  private final Idleness idleness = new Idleness();
  private @Nullable Instant idleSince;
  private @Nullable Instant lastRead;
  private int activeReadings;
  private boolean seenWhole;
  private boolean wasHeld;
  private boolean unheld;
  private @Nullable Message warning;

  PlugWatch(Power threshold, Actuator actuator, PlugJobs jobs) {
    this.threshold = threshold;
    this.actuator = actuator;
    this.jobs = jobs;
    detector = new CycleDetector(threshold);
  }

  void read(double watts, Instant now) {
    lastRead = now;
    activeReadings = actuator.isOn() && watts > threshold.watts() ? activeReadings + 1 : 0;
    if (actuator.isOn()) {
      detector.add(now, watts);
      if (watts <= threshold.watts() && detector.start().isEmpty()) {
        idleness.quiet(now, watts);
      }
    }
  }

  void advance(@Nullable Timetable timetable, boolean measuring, Instant now) {
    lastRead = Objects.requireNonNullElse(lastRead, now);
    boolean silent = !measuring && now.isAfter(lastRead.plus(Times.GRACE));
    warning = silent ? Message.of("plug.no_power", jobs.appliance().name()) : null;
    Job job = jobs.open().orElse(null);
    if (!actuator.isOn()) {
      unpowered(job, now);
    }
    List<SeenCycle> ended = detector.endedBy(now);
    if (job == null && activeReadings > 1 && detector.activeTime().compareTo(SURE) >= 0) {
      job = begin(now);
    }
    if (job == null) {
      return;
    }
    if (job.state() == JobState.PLANNED) {
      waiting(job, timetable, now);
    } else {
      seenWhole &= !silent;
      running(job, ended, now);
    }
  }

  Hold hold(@Nullable Timetable timetable, Instant now) {
    Job job = jobs.open().filter(open -> open.state() == JobState.PLANNED).orElse(null);
    if (job == null
        || (!isPlanned(job, timetable) && now.isBefore(job.spec().madeAt().plus(PLAN_WAIT)))) {
      return Hold.NONE;
    }
    return now.isAfter(job.spec().madeAt().plus(LAST_CUT)) ? Hold.KEEP : Hold.CUT;
  }

  Optional<Message> note(Job job) {
    if (job.state() == JobState.PLANNED) {
      return Optional.of(Message.of("plug.off_until_then"));
    }
    return unheld ? Optional.of(Message.of("plug.not_seen_to_begin")) : Optional.empty();
  }

  Optional<Message> warning() {
    return Optional.ofNullable(warning);
  }

  Stream<Instant> nextChanges() {
    return jobs.open().filter(job -> job.state() == JobState.PLANNED).stream()
        .flatMap(job -> Stream.of(job.spec().madeAt().plus(PLAN_WAIT), latestStart(job)));
  }

  private Job begin(Instant now) {
    Job job = jobs.begin(now);
    unheld = !idleness.wasIdleJustBefore(now);
    seenWhole = !unheld;
    wasHeld = false;
    idleSince = null;
    idleness.forget();
    return job;
  }

  private void unpowered(@Nullable Job job, Instant now) {
    idleness.forget();
    idleSince = null;
    if (job == null || job.state() == JobState.PLANNED) {
      detector.reset();
      wasHeld = job != null;
      seenWhole = wasHeld;
    } else if (detector.start().isPresent()) {
      detector.pauseUntil(now);
      seenWhole = false;
    }
  }

  private void waiting(Job job, @Nullable Timetable timetable, Instant now) {
    boolean tooLateToCut = actuator.isOn() && (unheld || hold(timetable, now) == Hold.KEEP);
    if (tooLateToCut || (!isPlanned(job, timetable) && !now.isBefore(latestStart(job)))) {
      jobs.release(job, actuator.expected(), now);
    }
  }

  private void running(Job job, List<SeenCycle> ended, Instant now) {
    if (!ended.isEmpty()) {
      if (seenWhole) {
        jobs.finish(job, ended.get(0), now);
      } else {
        jobs.finishUnseen(job, now);
      }
      over(now);
    } else if (detector.start().isPresent()) {
      idleSince = null;
    } else if (actuator.isOn()) {
      idleSince = Objects.requireNonNullElse(idleSince, now);
      nothingRuns(job, Duration.between(idleSince, now), now);
    }
  }

  private void nothingRuns(Job job, Duration idle, Instant now) {
    if (!seenWhole) {
      if (idle.compareTo(CycleDetector.QUIET) >= 0 && job.remaining(now).duration().isZero()) {
        jobs.finishUnseen(job, now);
        over(now);
      }
    } else if (!wasHeld || idle.compareTo(GIVEN_UP_AFTER) >= 0) {
      jobs.drop(job, wasHeld ? JobState.MISSED : JobState.SKIPPED, now);
      over(now);
    } else if (idle.compareTo(RESUMES_WITHIN) >= 0) {
      warning = Message.of("plug.did_not_resume", job.appliance());
    }
  }

  private void over(Instant now) {
    unheld = false;
    idleSince = null;
    if (warning == null && detector.start().isEmpty()) {
      idleness.cycleEnded(now);
    }
  }

  private static boolean isPlanned(Job job, @Nullable Timetable timetable) {
    return timetable != null && !timetable.of(job).isEmpty();
  }

  private static Instant latestStart(Job job) {
    return job.window().doneBy().minus(job.demand().duration());
  }
}
