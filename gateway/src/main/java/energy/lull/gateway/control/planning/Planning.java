package energy.lull.gateway.control.planning;

import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.ProblemBuilder;
import energy.lull.gateway.rules.schedule.Situation;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the timetable current. Problems are solved off the loop's thread, one at a time, and an
 * answer to a situation that has changed since is thrown away.
 */
public final class Planning {
  private static final Logger LOG = LoggerFactory.getLogger("planner");

  /** A timetable that is more overdue than this predates a jump of the clock. */
  private static final Duration MAX_OVERDUE = Duration.ofMinutes(5);

  private static final Duration MAX_AGE = Duration.ofHours(1);

  private final Executor worker;
  private final Inbox inbox;
  private final PlanPace pace = new PlanPace();
  private Duration interval = Quarters.LENGTH;
  private Instant checkedAt = Instant.EPOCH;
  private long revision = 1;
  private long plannedRevision;
  private boolean busy;
  private boolean explains = true;
  private @Nullable Timetable timetable;
  private @Nullable String fault;

  public Planning(Executor worker, Inbox inbox) {
    this.worker = worker;
    this.inbox = inbox;
  }

  public void invalidate() {
    revision++;
  }

  /** A request is waiting, so the next plans bypass the rate limit. */
  public void hurry() {
    pace.makeRoom();
  }

  /** Nobody reads the reasons from now on. */
  public void goUnwatched() {
    explains = false;
  }

  public void renewEvery(Duration longer) {
    interval = longer;
  }

  /**
   * Remakes the timetable at intervals, even if nothing has changed. One that the home is {@code
   * onCourse} with stands for up to an hour.
   */
  public void renewIfDue(Instant quarter, Predicate<Timetable> onCourse) {
    Timetable standing = usable(quarter);
    if (standing == null) {
      invalidate();
    } else if (quarter.getEpochSecond() % interval.toSeconds() == 0) {
      if (!hasFailed()
          && quarter.isBefore(Quarters.floor(standing.madeAt()).plus(MAX_AGE))
          && onCourse.test(standing)) {
        checkedAt = quarter;
      } else {
        invalidate();
      }
    }
  }

  /** Removes a job from the timetable until the next plan. */
  public void forget(Job job) {
    timetable = timetable == null ? null : timetable.without(job);
    invalidate();
  }

  /** Whether the timetable reflects every change, or the rate limit has postponed the next one. */
  public boolean isUpToDate() {
    return plannedRevision == revision;
  }

  public boolean isIdle() {
    return !busy && isUpToDate();
  }

  public @Nullable Timetable latest() {
    return timetable;
  }

  /** The timetable, if it may be acted on. */
  public @Nullable Timetable usable(Instant now) {
    return timetable != null
            && Duration.between(checkedAt, now).abs().compareTo(interval.plus(MAX_OVERDUE)) <= 0
        ? timetable
        : null;
  }

  public boolean isFresh(Instant now) {
    return timetable != null && Times.isNegligible(Duration.between(timetable.madeAt(), now).abs());
  }

  public boolean hasFailed() {
    return fault != null;
  }

  public Optional<Message> warning() {
    return Optional.ofNullable(fault)
        .map(cause -> Message.of("plan.failed", cause))
        .or(pace::warning);
  }

  public Stream<Instant> nextChanges() {
    return pace.nextChanges();
  }

  public void replanIfNeeded(
      Supplier<Situation> situation, Consumer<Timetable> adopted, Instant now) {
    if (busy || (isUpToDate() && !pace.isDue(now))) {
      return;
    }
    if (!pace.admits(now)) {
      plannedRevision = revision;
    } else {
      solve(
          List.of(situation),
          id -> explains,
          solved -> {
            plannedRevision = revision;
            if (!solved.isEmpty()) {
              timetable = solved.get(0);
              checkedAt = timetable.madeAt();
              adopted.accept(timetable);
              if (solved.get(0).needsMoreTime()) {
                invalidate();
              }
            }
          });
    }
  }

  /**
   * Solves each situation. Unless something changes meanwhile, {@code then} gets their timetables
   * on the loop's thread, or none if the planner failed.
   */
  public void solve(
      List<Supplier<Situation>> situations,
      Predicate<String> explained,
      Consumer<List<Timetable>> then) {
    long asked = revision;
    busy = true;
    try {
      List<ProblemBuilder> builders =
          ProblemBuilder.alike(situations.stream().map(Supplier::get).toList());
      worker.execute(
          () -> {
            try {
              finish(
                  asked,
                  builders.stream().map(builder -> timed(builder, explained)).toList(),
                  null,
                  then);
            } catch (RuntimeException | OutOfMemoryError e) {
              finish(asked, List.of(), e, then);
            }
          });
    } catch (RuntimeException e) {
      finish(asked, List.of(), e, then);
    }
  }

  private void finish(
      long asked,
      List<Timetable> solved,
      @Nullable Throwable failure,
      Consumer<List<Timetable>> then) {
    if (failure != null) {
      LOG.error("planning failed", failure);
    }
    inbox.post(
        new Event.Solved(
            () -> {
              busy = false;
              fault = failure == null ? null : failure.toString();
              if (asked == revision) {
                then.accept(solved);
              }
            }));
  }

  private static Timetable timed(ProblemBuilder builder, Predicate<String> explained) {
    long began = System.nanoTime();
    return builder.solve(explained).solvedIn(Duration.ofNanos(System.nanoTime() - began));
  }
}
